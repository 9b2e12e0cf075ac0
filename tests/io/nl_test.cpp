#include <string>
#include <vector>

#include "equal_models.hpp"
#include "nl/ampl_files.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

// Pyomo wrote mix.nl and its names. The AMPL Solver Library turned it into mix-binary.nl, and
// reads mix-big-endian.nl as the same.
const std::string kNlFolder = FOOTHOLD_SOURCE_DIR "/tests/io/nl_files/";

// min 2 x0 + 3 x1 + 7 subject to 1 + x0 + 4 x1 ≥ 6 and x1 ≤ 8, with the rows out of order.
const std::string kSmallNl =
    "g3 1 1 0\n 2 2 1 0 0\n 0 0\n 0 0\n 0 0 0\n 0 0 0 1\n 0 1 0 0 0\n 3 2\n 0 0\n 0 0 0 0 0\n"
    "C0\ns1\nC1\nn0\nO0 0\nl7\nr\n2 6\n1 8\nb\n2 0\n0 -1 5\nk1\n1\n"
    "J1 1\n1 1\nJ0 2\n0 1\n1 4\nG0 2\n0 2\n1 3\n";

std::string small_nl_with(const std::string& part, const std::string& replacement) {
  std::string text = kSmallNl;
  return text.replace(text.find(part), part.size(), replacement);
}

TEST_CASE("A .nl file may list its rows in any order, and constants move to the bounds") {
  CHECK(read_text(kSmallNl).outcome ==
        "min 2 x0 3 x1 + 7; r0: 1 x0 4 x1 in 5..inf; r1: 1 x1 in -inf..8; int x1 in -1..5");
  CHECK(mentions(read_text(small_nl_with(" 0 1 0 0 0", " 1 0 0 0 0")).outcome, "int x1 in 0..1"));
  std::string with_crlf;
  for (const char c : kSmallNl) with_crlf += c == '\n' ? "\r\n" : std::string(1, c);
  CHECK(read_text("\xEF\xBB\xBF" + with_crlf).outcome == read_text(kSmallNl).outcome);
}

TEST_CASE("Text and binary .nl files give the model that was written, with its names and sets") {
  const mip::Model model = io::read_model(kNlFolder + "mix.nl");
  CHECK(algebra(model) ==
        "max 1 u 2 v 1 w[2] -1 on 3 n + 10; most: -5 on 1 n in -inf..2; "
        "least: 1 u 1 free in -1.5..inf; both: 1 free -0.25 n in 1..6; "
        "sum: 1 w[1] 1 w[2] 1 w[3] in 1..1; u in -inf..4; v in 0..2.5; free in -inf..inf; "
        "int on in 0..1; int n in -3..13");
  REQUIRE(model.ordered_sets.size() == 2);
  std::string sets;
  for (const mip::SpecialOrderedSet& set : model.ordered_sets) {
    sets += std::to_string(set.type) + ":";
    for (const Column column : set.columns) sets += model.column_name(column) + " ";
  }
  CHECK(sets == "2:w[3] w[1] w[2] 1:u v ");
  for (const char* name : {"mix-binary.nl", "mix-big-endian.nl"}) {
    CHECK(difference(model, io::read_model(kNlFolder + name)).empty());
  }
}

TEST_CASE("A .nl file that is cut off anywhere is refused") {
  for (const char* name : {"mix.nl", "mix-binary.nl"}) {
    const std::string whole = content_of(kNlFolder + name);
    for (std::size_t size = 0; size < whole.size(); ++size) {
      INFO(name << " with " << size << " bytes");
      CHECK(read_text(whole.substr(0, size)).model.column_count() == 0);
    }
  }
  const std::string binary = content_of(kNlFolder + "mix-binary.nl");
  CHECK(read_text(binary + "?").outcome == " byte " + std::to_string(binary.size() + 1) +
                                               ": '?' does not open a segment of a .nl file");
}

TEST_CASE("An error in a .nl file names the line and the cause") {
  const std::vector<std::vector<std::string>> cases{
      {"C1\nn0", "C1\no2\nv0\nv1", "14: the constraint 'r1' is nonlinear; foothold solves only"},
      {"l7", "o5\nv0\nn2", "16: the objective is nonlinear"},
      {"C0", "V2 0 0", "11: the model has a nonlinear or shared expression"},
      {"C0", "F0 1 -1 gamma", "11: the model calls an imported function"},
      {"C0", "L0", "11: the model has a logical constraint"},
      {"1 8", "5 1 1", "19: the model has a complementarity constraint"},
      {" 2 2 1", " 900000000 2 1", "2: the file is cut off: it is too short for 900000000"},
      {" 2 2 1", " 2000000000 2 1", "2: the count 2000000000 is out of range"},
      {" 0 1 0 0 0", " 2 1 0 0 0", "7: there are more integer variables than variables"},
      {" 0 1 0 0 0", " 0 0 0 1 0", "1: the header declares nonlinear variables"},
      {"1 4\n", "2 4\n", "29: the variable 2 is out of range: it must be from 0 to 1"},
      {"1 4\n", "0 4\n", "29: the variable 'x0' is listed twice"},
      {"1 4\n", "1 4,5\n", "29: '4,5' is not a number"},
      {"1 4\n", "1 inf\n", "29: a value is infinite"},
      {"1 4\n", "1\n", "29: the line ends too soon"},
      {"1 4\n", "1 4 5\n", "29: the line should end before '5'"},
      {"J0 2", "J1 2", "27: the constraint 'r1' is repeated"},
      {"J0 2", "J0 3", "27: there are more nonzeros than the header declares"},
      {"2 6", "2 1e30", "18: a value is required to be infinite"},
      {"2 6", "7 6", "18: '7' is no kind of bound"},
  };
  for (const auto& entry : cases) {
    const std::string outcome = read_text(small_nl_with(entry[0], entry[1])).outcome;
    CHECK(outcome.substr(0, entry[2].size()) == entry[2]);
  }
}

TEST_CASE("Of several objectives in a .nl file the first is used, with a warning") {
  std::string text = small_nl_with(" 2 2 1", " 2 2 2") + "O1 1\nn4\nG1 1\n0 9\n";
  const Reading reading = read_text(text.replace(text.find(" 3 2\n"), 4, " 3 3"));
  CHECK(reading.outcome == read_text(kSmallNl).outcome);
  CHECK(mentions(reading.warnings, "only the first is used"));
}

TEST_CASE("Names beside a .nl file are used only if they belong to it") {
  const Scratch scratch;
  std::string warnings;
  const auto first_name = [&](const std::string& text, const std::string& names) {
    static_cast<void>(scratch.file("a.col", names));
    return io::read_model(scratch.file("a.nl", text), [&](const auto& line) { warnings = line; })
        .column_name(0);
  };
  const std::string named = small_nl_with(" 3 2\n 0 0", " 3 2\n 0 8");
  CHECK(first_name(named, "y['a b']\r\nz\r\n") == "y['a b']");
  CHECK(first_name(kSmallNl, "y\nz\n") == "x0");
  CHECK(warnings.empty());
  for (const char* names : {"y\n", "y\ny\n", "y\n\nz\n", "y\nz\nw\n"}) {
    warnings.clear();
    CHECK(first_name(named, names) == "x0");
    CHECK(mentions(warnings, "these names are not used"));
  }
}

TEST_CASE("A request to solve has initial values, and can be answered whatever the budget") {
  const Scratch scratch;
  const std::string path =
      scratch.file("a.nl", small_nl_with("g3 1 1 0", "g3 1 3 0 0.5") + "x1\n1 2\n");
  Budget ample;
  const io::AmplRequest request = io::read_ampl_request(path, ample, {});
  const SparseVector values = request.problem.value_or(io::NlModel()).initial_values;
  CHECK(sorted_entries(values.view()) == std::vector<std::pair<Index, double>>{{1, 2}});
  CHECK(io::format_ampl_answer(request.header, "done", std::vector{0.1, 2.0}, 0) ==
        "done\n\nOptions\n5\n1\n3\n0\n2\n0\n2\n2\n0.5\n0.1\n2\nobjno 0 0\n");

  Budget scarce({.work = 100});
  const io::AmplRequest cut_short = io::read_ampl_request(path, scarce, {});
  CHECK(!cut_short.problem);
  CHECK(cut_short.header.columns == 2);
}

}  // namespace
}  // namespace foothold::test
