// Text that has a second meaning is read as it was meant, or gets a message with cause and place.

#include "equal_models.hpp"
#include "foothold/io/solution_file.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

/// The objective is on line 2, and x and y are columns.
Reading read_objective(const std::string& terms) {
  return read_text("Minimize\n obj: " + terms + "\nSubject To\n c: x + y >= 4\nEnd\n");
}

/// `line` is line 6, after one of the column x-1.
Reading read_column_line(const std::string& line) {
  return read_text("ROWS\n N obj\n L c\nCOLUMNS\n x-1 obj 1\n" + line + "\nENDATA\n");
}

TEST_CASE("An LP term that cannot be a name is refused") {
  const auto [terms, cause] = GENERATE(table<std::string, std::string>({
      {"3\xA0x", "a typographic space of Windows-1252 (U+00A0)"},
      {"x\xA0\xA0+ y", "a typographic space of Windows-1252"},
      {"3\u202Fx", "a typographic space (U+202F)"},
      {"3\u2009z", "a typographic space (U+2009)"},
      {"3\u3000x", "a typographic space (U+3000)"},
      {"x\u00AD", "an invisible character (U+00AD)"},
      {"x\u200D", "an invisible character (U+200D)"},
      {"3×x", "a mathematical sign (U+00D7)"},
      {"3·x", "a mathematical sign (U+00B7)"},
      {"x + —y", "a typographic dash (U+2014)"},
      {"x−y", "a typographic dash (U+2212)"},
      {"2 y + 3 \x95\\1 + 5 x", "half of a character in Shift-JIS"},
      {"3 \x83^", "half of a character in Shift-JIS"},
  }));
  const std::string outcome = read_objective(terms).outcome;
  INFO(terms << " gives " << outcome);
  CHECK((outcome.starts_with("2: ") && mentions(outcome, cause)));
}

TEST_CASE("An LP name that may be mathematics is read with a warning") {
  const auto [name, remark] = GENERATE(table<std::string, std::string>({
      {"x²", "an exponent"},
      {"½x", "a fraction"},
      {"３x", "a wide digit"},
      {"x×y", "a mathematical sign"},
      {"x–y", "a typographic dash"},
      {"\xD7x", "a mathematical sign of Windows-1252"},
      {"Bogot\xA0", "a typographic space of Windows-1252"},
      {"(x)", "only punctuation"},
      {"y;", "only punctuation"},
      {"|x|", "only punctuation"},
      {"$x", "only punctuation"},
      {"“x”", "only punctuation"},
      {"x/2", "not as a division"},
      {"z/2.5", "not as a division"},
      {"x/y", "not as a division"},
      {"abs(x)", "not as a formula"},
      {"(2x)", "not as a formula"},
      {"NaN", "not as a number"},
      {"inf", "not as a number"},
  }));
  const Reading reading = read_objective("3" + name);
  INFO(name << " gives " << reading.warnings);
  CHECK(reading.outcome == "min 3 " + name + "; c: 1 x 1 y in 4..inf");
  CHECK((mentions(reading.warnings, ":2: '" + name + "'") && mentions(reading.warnings, remark)));
}

TEST_CASE("Legal LP names get no warning") {
  const std::string name =
      GENERATE("x(1,2)", "x[1]", "x(y)", "x'", "~x", "_x", "x_", "a!\"#$%&()/,.;?@_`'{}|~", "km/h",
               "d_12/24", "max(1)", "café", "voilà", "x₁", "∆x", "コーヒー１", "می\u200Cرود",
               "caf\xE9", "ma\xB3y", "\xD7\xE0\xF1", "\x82\xA0", "\x97\xBF\x97\x9D");
  const Reading reading = read_text("Minimize\n 2 " + name + " \\ note\nst\n c: x + y + " + name +
                                    " + é\\ note\n >= 4\nEnd");
  INFO(name << " gives " << reading.warnings);
  CHECK(reading.outcome == "min 2 " + name + "; c: 1 " + name + " 1 x 1 y 1 é in 4..inf");
  CHECK(reading.warnings.empty());
}

TEST_CASE("An MPS column is not split in silence by a character that does not show") {
  for (const std::string name : {"x-1\u00A0", "x-1\xA0", "\u3000x-1", "x-1\u200B"}) {
    CHECK(read_column_line(" " + name + " c 1").outcome.starts_with("6: '" + name + "' holds a"));
  }
  CHECK(mentions(read_column_line(" x\u200B-1 c 1").warnings, "holds an invisible character"));
  CHECK(
      mentions(read_column_line(" x–1 c 1").warnings, ":6: 'x–1' is read as a column of its own"));
  const Reading legal = read_column_line(" m²–à c 1");
  CHECK(legal.outcome == "min 1 x-1; c: 1 m²–à in -inf..0");
  CHECK(legal.warnings.empty());
}

TEST_CASE("An MPS line that may be a comment is read as data with a warning") {
  CHECK(mentions(read_column_line("  *z c 1").warnings, ":6: '*z c 1' is read as data"));
  CHECK(mentions(read_column_line("#z c 1").warnings, ":6: '#z c 1' is read as data"));
  CHECK(mentions(read_column_line("RHS\n * c 4").warnings, ":7: '* c 4' is read as data"));
  const Reading comments = read_column_line("*z c 1\n  * a note");
  CHECK(comments.outcome == "min 1 x-1; c: in -inf..0");
  CHECK(comments.warnings.empty());
}

TEST_CASE("The writers respell the names that the readers refuse") {
  mip::Model model;
  model.column_names = {"x", "x\xA0", "x\u3000", "×x", "—x", "a−b", "\xA0y\u00A0", "\x95\\", "m²"};
  model.column_types.resize(model.column_names.size());
  for (Index k = 0; k < size_of(model.column_names); ++k) model.relaxation.add_column(k + 1, 0, 9);
  Budget budget;
  const Reading reading = read_text(
      io::format_model(model, io::format_named_by(GENERATE(".mps", ".lp")), budget).value_or(""));
  INFO(reading.outcome);
  REQUIRE(difference(model, reading.model).empty());
  CHECK(reading.model.column_names.back() == "m²");
}

TEST_CASE("A title that starts like an objective is skipped") {
  const std::string title =
      GENERATE("Minimum cost plan - week 12", "Maximum profit: plan A", "Min-cost", "Max flow - v2",
               "Maximum profit: 2024", "Min cost: [draft]", "Max flow: v2\n------", "Max flow");
  const std::string objective =
      GENERATE("Maximize\n obj: x", "Maximize obj: x", "  max\n  x", "Maximize \\ note\n x");
  const Reading reading = read_text(title + "\n" + objective + "\nst\n c: x <= 4\nEnd");
  INFO(title << '\n' << objective);
  CHECK(reading.outcome == "max 1 x; c: 1 x in -inf..4");
  CHECK((mentions(reading.warnings, ":1: 'M") && mentions(reading.warnings, "skipped as a title")));
}

TEST_CASE("An objective is not taken for a title") {
  const Reading continued = read_text("Minimize obj: x +\nmax\n + y\nEnd");
  CHECK(continued.outcome == "min 1 x 1 max 1 y");
  CHECK(mentions(continued.warnings, ":2: 'max' is read as a column"));
  CHECK(read_text(" Minimize\n  max\nEnd").outcome == "min 1 max");
  CHECK(read_text("Minimize a: x + y\nMaximize\n z\nEnd")
            .outcome.starts_with("2: a second objective starts here"));
}

struct StartReading {
  std::vector<double> values;
  std::string warnings;
};

StartReading read_start_text(std::string_view text) {
  const mip::Model model = read_text("Minimize\n a + b + c[i=1]\nEnd").model;
  const Scratch scratch;
  Budget budget;
  StartReading reading;
  const auto warn = [&](const std::string& line) { reading.warnings += line + "\n"; };
  reading.values =
      io::read_start(scratch.file("s", text), model, budget, warn).value_or(SparseVector()).values;
  return reading;
}

TEST_CASE("A start that matches no column is not the zero point") {
  const StartReading foreign = read_start_text(
      GENERATE("=obj= 5\nA 1\nB 1\n", "objective value: 5\nA 1 (obj:5)\n", "name,value\nA,1\n"));
  CHECK(foreign.values.empty());
  CHECK(mentions(foreign.warnings, ":2: 'A' and all other names in the file match no column"));
  CHECK(read_start_text("=obj= 0\n").values == std::vector<double>{0, 0, 0});
  CHECK(read_start_text("=obj= 1\nA 1\nb 1\n").values == std::vector<double>{0, 1, 0});
}

TEST_CASE("A start may be a list of assignments") {
  const StartReading reading = read_start_text(GENERATE(
      "a = 1\nb = -2.5\nc[i=1] = 3\n", "a=1\nb=-2.5\nc[i=1]=3\n", "a := 1\nb: -2.5\nc[i=1] 3\n",
      "# Objective value = 1.5\na= 1\nb =-2.5\nc[i=1] 3\n"));
  CHECK(reading.values == std::vector<double>{1, -2.5, 3});
  CHECK(reading.warnings.empty());
  CHECK(mentions(read_start_text("a = 1\nz = 2\n").warnings, ":2: 'z' is not a column"));
}

TEST_CASE("A tab does not tell a decimal point from a thousands separator") {
  CHECK_THROWS_AS(read_start_text(GENERATE("a\t1\nb\t1.250\n", "a|1\nb|1.250\n")), io::InputError);
  CHECK(read_start_text("a\t0.5\nb\t1.250\n").warnings.empty());
  CHECK(read_start_text("a,1\nb,1.250\n").warnings.empty());
  CHECK(read_start_text("a\t0,5\nb\t1.250\n").values == std::vector<double>{0.5, 1250});
}

}  // namespace
}  // namespace foothold::test
