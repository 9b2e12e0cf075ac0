#include <algorithm>

#include "reading.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

/// `body` starts on line 4.
Reading read_lp_with(const std::string& body) {
  return read_text("Minimize\n obj: x\nSubject To\n" + body + "\nEnd\n");
}

TEST_CASE("LP rows mean what their algebra says") {
  const auto [body, expected] = GENERATE(table<std::string, std::string>({
      {" r: x + 2 - -y <= 5", "r: 1 x 1 y in -inf..3"},
      {" r: 3 >= 2 * x", "r: 2 x in -inf..3"},
      {" r: 4 >= x + 1 >= -inf", "r: 1 x in -inf..3"},
      {" r: x<-5", "r: 1 x in -inf..-5"},
      {" 0 >= -5\n x <= 1", "R1: in -5..inf; R2: 1 x in -inf..1"},
      {" x <= 1\n R1: x <= 2", "R1_: 1 x in -inf..1; R1: 1 x in -inf..2"},
      {" r: x <= 1 r: x <= 2", "r: 1 x in -inf..1; R2: 1 x in -inf..2"},
      {" 1st-row: x[-1] - y(2,-3) = 0", "1st-row: 1 x[-1] -1 y(2,-3) in 0..0"},
      {" bin + 2\n end <= 1\nBounds\n bin free\nGenerals\n end",
       "R1: 1 bin 2 end in -inf..1; bin in -inf..inf; int end in 0..inf"},
      {"Bounds:\n -inf <= x <= 1e30", "x in -inf..inf"},
      {"Binaries\n x\nBounds\n x free", "int x in 0..1"},
  }));
  CHECK(read_lp_with(body).outcome == "min 1 x; " + expected);
}

TEST_CASE("An LP file may have a title, even one that starts with a keyword") {
  const Reading reading = read_text("Maximum flow [draft]\nMinimize\n x\nEnd");
  CHECK(reading.outcome == "min 1 x");
  CHECK(mentions(reading.warnings, ":1: 'Maximum flow [draft]' is skipped as a title"));
  CHECK(read_text("```lp\nMinimize\n x\nEnd\n```\n").outcome == "min 1 x");
  CHECK(read_text("Joined\n\xEF\xBB\xBFMinimize\n x\nEnd").outcome == "min 1 x");
}

TEST_CASE("A semi-continuous column keeps its range apart from its bounds") {
  const Reading reading = read_lp_with("Bounds\n 2 <= x <= 5\nGenerals\n x\nSemis\n x x");
  REQUIRE(reading.outcome == "min 1 x; int x in 0..5");
  REQUIRE(reading.model.semi_continuous.size() == 1);
  CHECK(reading.model.semi_continuous[0].lower == 2);
}

TEST_CASE("LP text that could be misread is refused, with its line") {
  const auto [body, expected] = GENERATE(table<std::string, std::string>({
      {" r: x <= 2 y\n - z <= 3", "4: expected the line to end"},
      {" r: x <= 2,5\n - z <= 3", "4: expected the line to end"},
      {" r: x <= y", "4: expected a number"},
      {" r: 1,5x <= 2", "4: ',5x' is not a name"},
      {" r: 3 (x + y) <= 2", "4: '(x' is not a name: parentheses cannot group terms"},
      {" r: \xE2\x88\x92x <= 2", "4: '\xE2\x88\x92x' holds a typographic dash"},
      {" r: x\xE2\x80\x8B <= 2", "4: 'x\xE2\x80\x8B' holds an invisible character"},
      {" r: x\x1B <= 2", "4: 'x\x1B' holds an invisible character"},
      {" r: x y <= 2", "4: expected +, - or a comparison in the row 'r'"},
      {" r: x * y <= 2", "4: a column is multiplied"},
      {" r: x^2 <= 2", "4: quadratic terms"},
      {" r: 1 <= x >= 2", "4: the row 'r' needs <= on both sides"},
      {" r: x +", "5: expected a term, not 'End'"},
      {" r: x = 2 -> y <= 1", "4: the row 'r' needs 'column = 0'"},
      {" r: x = 1 <-> y <= 1", "4: two-way indicators"},
      {"Bounds\n 2 x <= 4", "5: expected <=, >= or = in a bound"},
      {"SOS\n s: S3:: x:1", "5: expected 'S1::' or 'S2::'"},
      {"SOS\n s: S2:: x:1e999", "5: an SOS weight must be finite"},
      {"General Constraints\n g: y = ABS ( x )", "4: the section 'General Constraints' is not"},
      {"Partial Integers\n x > 4", "4: the section 'Partial Integers' is not"},
      {" r: x = 1 <- y <= 1", "4: reversed indicators"},
      {" r: x + -1 * { SIN ( x ) } = 0", "4: nonlinear formulas"},
      {" r: x = S1\n s: S1 >= 2", "4: expected a number on a row's right side, not the column"},
      {"Bounds\n x <= 2y <= 3", "5: expected one number as the bound"},
      {"Generals\n x\nReel\n y", "6: 'Reel' is neither a section nor a column"},
      {"Generals\nx\nContinuous\ny", "6: 'Continuous' is neither a section nor a column"},
      {"Generals\n X", "5: 'X' is in no row, but 'x' is"},
      {" r: gen + x >= 1\nBinaries\ngen\nx", "6: 'gen' may be a keyword or the column"},
      {"End\nGenerals\n x", "5: expected nothing after End"},
  }));
  CHECK(read_lp_with(body).outcome.substr(0, expected.size()) == expected);
}

TEST_CASE("An LP file that stops three letters into a name is not taken for complete") {
  for (const std::string text :
       {"max\n x + end_stock\nst\n x <= 1\ngen\n x\n end",
        "Maximize\n x\nSubject To\n a: x <= 1\n end", "max\nx + endow\nst\nx <= 1\nend"}) {
    CHECK(mentions(read_text(text).outcome, "the file stops at 'end'"));
    CHECK(read_text(text + "\n").outcome.starts_with("max 1 x"));
  }
  CHECK(read_text("max\n x + endow\nst\n x <= 1\nend").outcome.starts_with("max 1 x"));
}

TEST_CASE("An LP file that is cut off anywhere before its End is refused at its last line") {
  const std::string text =
      "Maximize\n g: 2 x + y\nSubject To\n r: b = 1 -> x + y <= 4\nBounds\n 1 <= x <= 3\n"
      "Binaries\n b\nSOS\n s: S1:: x:1 y:2\nEnd";
  CHECK(read_text(text).outcome.starts_with("max"));
  for (std::size_t size = 0; size < text.size(); ++size) {
    const std::string kept = text.substr(0, size);
    const auto last_line =
        1 + std::ranges::count(kept.substr(0, kept.find_last_not_of(" \n")), '\n');
    const std::string outcome = read_text(kept).outcome;
    CAPTURE(kept, outcome);
    CHECK(outcome.starts_with(std::to_string(last_line) + ": "));
  }
}

}  // namespace
}  // namespace foothold::test
