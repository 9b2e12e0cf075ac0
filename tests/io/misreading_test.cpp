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
      {"3\xA0x", "a byte that is not UTF-8 (0xA0)"},
      {"x\xA0\xA0+ y", "a byte that is not UTF-8"},
      {"3\u202Fx", "a typographic space (U+202F)"},
      {"3\u2009z", "a typographic space (U+2009)"},
      {"3\u3000x", "a typographic space (U+3000)"},
      {"x\u00AD", "an invisible character (U+00AD)"},
      {"x\u200D", "an invisible character (U+200D)"},
      {"3×x", "a mathematical sign (U+00D7)"},
      {"3·x", "a sign (U+00B7)"},
      {"x + —y", "a typographic dash (U+2014)"},
      {"x−y", "a typographic dash (U+2212)"},
      {"2 y + 3 \x95\\1 + 5 x", "half of a character in Shift-JIS"},
      {"3 \x83^", "half of a character in Shift-JIS"},
  }));
  const std::string outcome = read_objective(terms).outcome;
  INFO(terms << " gives " << outcome);
  CHECK((outcome.starts_with("2: ") && mentions(outcome, cause)));
}

TEST_CASE("Mathematics that LP files lack never becomes a column") {
  const auto [terms, cause] = GENERATE(table<std::string, std::string>({
      {"3x²", "an exponent"},
      {"3z²", "an exponent"},
      {"½x", "a fraction"},
      {"３x", "a wide digit"},
      {"x×y", "a mathematical sign"},
      {"x÷2", "a mathematical sign"},
      {"x–y", "a typographic dash"},
      {"3\xD7x", "not UTF-8"},
      {"x\x96y", "not UTF-8"},
      {"(x)", "parentheses"},
      {"2(3x)", "parentheses"},
      {"x(1 + y)", "parentheses"},
      {"|x|", "bars"},
      {"|x - y|", "absolute values"},
      {"y;", "not one name"},
      {"3$x", "punctuation"},
      {"“x”", "a sign (U+201C)"},
      {"x/2", "a division"},
      {"3z/2.5", "a division"},
      {"x/y", "a division"},
      {"x/n", "a division"},
      {"x/(2)", "a division"},
      {"abs(x)/2", "a division"},
      {"abs(x)", "a function"},
      {"ABS(-2x)", "a function"},
      {"abs(x-y)", "no functions"},
      {"max(0,x)", "a function"},
      {"max(x, y)", "no functions"},
      {"floor(x/2)", "a function"},
      {"sum(z)", "a function"},
      {"x + sqrt(2)", "a function"},
      {"tanh(x)", "a function"},
      {"power(x,2)", "a function"},
      {"min{x,y}", "a function"},
      {"abs[x-y]", "a function"},
      {"np.abs(x)", "a function"},
      {"x + ... + y", "punctuation"},
      {"x + … + y", "punctuation"},
      {"3 NaN", "not a finite number"},
      {"x + inf", "not a finite number"},
      {"x + 10%", "a unit"},
      {"x + 5 $", "a unit"},
      {"x + $500", "an amount of money"},
      {"1_000x", "a thousands separator"},
      {"x + 1'000", "a thousands separator"},
  }));
  const std::string outcome = read_objective(terms).outcome;
  INFO(terms << " gives " << outcome);
  CHECK((outcome.starts_with("2: '") && mentions(outcome, cause)));
}

TEST_CASE("An amount in another currency is not a column") {
  CHECK(read_objective(GENERATE("x + 5€", "x + £5", "x + 5 ¥")).outcome.starts_with("2: '"));
  CHECK(read_objective("2 _100 + 2_a").outcome.starts_with("min 2 _100 2 _a"));
}

TEST_CASE("A list with commas or a range is not a column") {
  const std::string list = GENERATE("x, y", "x,y", "x y;", "x , y", "x..y", "x y.", "x，y", "{x,y}",
                                    "(x,y)", "x # y", "x #not y", "x and y", "all", "x Binaries y");
  const std::string outcome = read_text("Minimize\n x + y\nGenerals\n " + list + "\nEnd").outcome;
  INFO(list << " gives " << outcome);
  CHECK(outcome.starts_with("4: '"));
}

TEST_CASE("One name does not stand for a family of columns") {
  const auto outcome = [](const std::string& name) {
    return read_text("Minimize\n x[1] + y(a,2) + z_1 + w_a\nBinaries\n " + name + "\nEnd").outcome;
  };
  for (const std::string name : {"x", "x[i]", "x[*]", "y", "y(i,j)", "z_t"}) {
    CHECK(outcome(name).starts_with("4: '" + name + "' is in no row, and cannot stand for"));
  }
  for (const std::string name : {"x[2]", "y(b,2)", "z_kit", "w_i", "z"}) {
    CHECK(outcome(name).ends_with("int " + name + " in 0..1"));
  }
}

TEST_CASE("A part of the model is not skipped as a title or a note") {
  for (const std::string part : {"c: x = 1", "x < 1", "Generals\n x", "Binaries x", "int x, y;",
                                 "x, y integer", "x and y are binary.", "x free"}) {
    CHECK(mentions(read_text(part + "\nMaximize\n x\nEnd").outcome, "before Minimize or Maximize"));
  }
  for (const std::string title : {"Size: n = 12", "General model of x", "Plan in integers"}) {
    CHECK(read_text(title + "\nMaximize\n x\nEnd").outcome == "max 1 x");
  }
  for (const std::string line : {" UP b x-1 4", " z c 2"}) {
    CHECK(mentions(read_column_line("ENDATA\n" + line).outcome, "follows ENDATA"));
  }
  CHECK(mentions(read_column_line("ENDATA\n row c is new").warnings, "follows ENDATA"));
}

TEST_CASE("An MPS file's sense is not skipped as a title, or overruled") {
  const auto outcome = [](const std::string& opening) {
    return read_text(opening + "\nNAME t\nROWS\n N obj\nCOLUMNS\n x obj 1\nENDATA\n").outcome;
  };
  for (const std::string line :
       {"MAX", "OBJSENSE: MAX", "OBJSENSE=MAX", "SENSE:Maximize", "Objective sense max"}) {
    CHECK(outcome(line).starts_with("1: OBJSENSE must precede"));
  }
  CHECK(outcome("OBJSENSE MAX\nOBJSENSE MIN").starts_with("2: 'MIN' contradicts"));
  CHECK(outcome("OBJSENSE MAX\nOBJSENSE MAX") == "max 1 x");
  CHECK(outcome("Max flow") == "min 1 x");
}

TEST_CASE("An MPS vector in another letter case is not dropped") {
  CHECK(read_column_line("BOUNDS\n UP BND x-1 4\n LO bnd x-1 2")
            .outcome.starts_with("8: 'bnd' would be a second vector"));
}

TEST_CASE("Legal LP names get no warning") {
  const std::string name = GENERATE(
      "x(1,2)", "x[1]", "x(y)", "x'", "~x", "_x", "x_", "a!\"#$%&()/,.;?@_`'{}|~", "km/h",
      "d_12/24", "max(1)", "power(north)", "max[a]", "x[a,b]", "x_('a',_'b')", "(a,b)",
      "Paris–Lyon", "x°", "area_m²", "Bogot\xA0", "café", "voilà", "x₁", "∆x", "コーヒー１",
      "می\u200Cرود", "caf\xE9", "ma\xB3y", "\xD7\xE0\xF1", "\x82\xA0", "\x97\xBF\x97\x9D");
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
  CHECK(
      read_column_line(" x\u200B-1 c 1").outcome.starts_with("6: 'x\u200B-1' holds an invisible"));
  CHECK(read_column_line(" x–1 c 1").outcome.starts_with("6: 'x–1' holds a typographic dash"));
  const Reading legal = read_column_line(" m²–à c 1");
  CHECK(legal.outcome == "min 1 x-1; c: 1 m²–à in -inf..0");
  CHECK(legal.warnings.empty());
}

TEST_CASE("An MPS line that may be data or a comment is refused") {
  CHECK(read_column_line("  *z c 1").outcome.starts_with("6: '*z' may be a column or a comment"));
  CHECK(read_column_line("#z c 1").outcome.starts_with("6: '#z c 1' may be data or a comment"));
  CHECK(read_column_line("RHS\n * c 4").outcome.starts_with("7: '* c 4' may be data or a comment"));
  CHECK(mentions(read_column_line("RHS\n *RHS c 4").outcome, "may be data or a comment"));
  CHECK(mentions(read_column_line("RHS\n *RHS* c 4\nRANGES\n *RNG* c 1").outcome, "in 3..4"));
  CHECK(mentions(read_column_line("  *z c 1\nBOUNDS\n UP b *z 2").outcome, "*z in 0..2"));
  const Reading comments = read_column_line("*z c 1\n  * a note");
  CHECK(comments.outcome == "min 1 x-1; c: in -inf..0");
  CHECK(comments.warnings.empty());
}

TEST_CASE("The writers respell the names that the readers refuse") {
  mip::Model model;
  model.column_names = {"x",      "x\xA0",  "x\u3000", "×x", "—x",  "a−b", "\xA0y\u00A0",
                        "\x95\\", "abs(x)", "x,",      "x(", "x–x", "x²",  "m²"};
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
  CHECK(read_text("Minimize\n x + 3\nMaximize\n - y\nEnd")
            .outcome.starts_with("3: a second objective"));
  CHECK(read_text("Maximize\n gen\nSubject To\n c: gen <= 1\nEnd").outcome ==
        "max 1 gen; c: 1 gen in -inf..1");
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

TEST_CASE("A comma in an assignment's value does not make it a table") {
  const std::string text = GENERATE("a = 1,250\n", "a=1,250\n", "a: 1,5\n");
  check_refusal("is not a number; write a decimal point", [&] { return read_start_text(text); });
}

TEST_CASE("A tab does not tell a decimal point from a thousands separator") {
  const std::string text = GENERATE("a\t1\nb\t1.250\n", "a|1\nb|1.250\n");
  check_refusal(":2: '1.250' has a decimal mark or a thousands separator",
                [&] { return read_start_text(text); });
  CHECK(read_start_text("a\t0.5\nb\t1.250\n").warnings.empty());
  CHECK(read_start_text("a,1\nb,1.250\n").warnings.empty());
  CHECK(read_start_text("a\t0,5\nb\t1.250\n").values == std::vector<double>{0.5, 1250});
}

}  // namespace
}  // namespace foothold::test
