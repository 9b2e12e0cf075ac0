#include "reading.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

/// A model with the row "cap" and the columns x and y, to which `rest` adds sections.
Reading read_mps_with(const std::string& rest) {
  return read_text("NAME\nROWS\n N obj\n L cap\nCOLUMNS\n x obj 1 cap 2\n y cap 3\n" + rest +
                   "\nENDATA\n");
}

const std::string plain = "min 1 x; cap: 2 x 3 y in -inf..0";

TEST_CASE("MPS bounds mean what CPLEX documents") {
  const auto [bounds, expected] = GENERATE(table<std::string, std::string>({
      {" UP b x -2", "x in -inf..-2"},
      {" UP b x -2\n LO b x -5", "x in -5..-2"},
      {" LO b x 0\n UP b x -2", "x in 0..-2"},
      {" UP b x 4\n MI b x", "x in -inf..4"},
      {" FR b x 0", "x in -inf..inf"},
      {" FR x", "x in -inf..inf"},
      {" BV x 1", "int x in 0..1"},
      {" UI b y 1e30", "int y in 0..inf"},
      {" UP b x 4 $ a comment", "x in 0..4"},
      {" FR b x $ a comment", "x in -inf..inf"},
      {" UP first x 4\n UP second x 9\n UP second y 9", "x in 0..4"},
      {" FX b x 1\n BV b x", "int x in 1..1"},
      {" UP b x 0\n BV b x", "int x in 0..0"},
      {" FR b x\n BV b x", "int x in 0..1"},
      {" LO b x 2\n SI b x 7", "int x in 0..7"},
  }));
  CHECK(read_mps_with("BOUNDS\n" + bounds).outcome == plain + "; " + expected);
}

TEST_CASE("MPS entries may be scattered, repeated or zero") {
  const Reading reading = read_mps_with(" x cap 5 obj 1\n z cap 1 cap -1\n y obj 0");
  CHECK(reading.outcome == "min 2 x; cap: 7 x 3 y in -inf..0");
  CHECK(reading.model.column_count() == 3);
  CHECK(mentions(reading.warnings, ":8: 'x' appears again"));
  CHECK(mentions(reading.warnings, ":8: 'x' is given a second cost; the values are added"));
  CHECK(mentions(reading.warnings, ":8: 'x' is given a second entry in a row"));
  CHECK(mentions(reading.warnings, ":9: 'cap' appears twice in one column; the values are added"));
}

TEST_CASE("MPS may lose its indentation, or gain some, and may have a title") {
  const std::string expected = "max 1 RHS; cap: 2 RHS in -inf..4";
  CHECK(
      read_text("Maximum profit\nRows in tonnes\nNAME\nOBJSENSE\nMAX\nROWS\nN obj\nL cap\nCOLUMNS\n"
                "RHS obj 1 cap 2\nRHS\nRHS cap 4\nENDATA")
          .outcome == expected);
  CHECK(read_text("  NAME a\n  OBJSENSE MAX\n  ROWS\n   N obj\n   L cap\n  * a note\n  COLUMNS\n"
                  "   RHS obj 1 cap 2\n  RHS\n   RHS cap 4\n  ENDATA")
            .outcome == expected);
}

TEST_CASE("An MPS title may start like NAME, but a misspelt section is no title") {
  const std::string rest = "ROWS\n N obj\nCOLUMNS\n x obj 1\nENDATA";
  CHECK(read_text("Name of the plan\nMade on Monday\nNAME a\n" + rest).outcome == "min 1 x");
  CHECK(read_text("NAME a\nOBJSENZE\n MAX\n" + rest).outcome ==
        "2: expected a section, not 'OBJSENZE'");
}

TEST_CASE("MPS names may start with a star or a dollar sign") {
  CHECK(read_text("ROWS\n N obj\n L $r\nCOLUMNS\n * obj 1 $r 2\nRHS\n v obj 0 $r 3\nENDATA")
            .outcome == "min 1 *; $r: 2 * in -inf..3");
}

TEST_CASE("A fault in fixed MPS is reported on its own line, not at the first name with a space") {
  const std::string head =
      "ROWS\n N  NET COST\n G  MIN FAT\nCOLUMNS\n    MIX A     NET COST             2   MIN FAT";
  CHECK(read_text(head + "              1\nENDATA").outcome ==
        "min 2 MIX A; MIN FAT: 1 MIX A in 0..inf");
  CHECK(
      read_text(head + "            1,5\nENDATA").outcome.starts_with("5: '1,5' is not a number"));
}

TEST_CASE("Fixed MPS with UTF-8 names may be aligned by characters or by bytes") {
  const std::string padding = GENERATE("", " ");
  CHECK(read_text("ROWS\n N  NET COST\nCOLUMNS\n    TH\xC3\x89 A    " + padding +
                  "NET COST             2\nENDATA")
            .outcome == "min 2 TH\xC3\x89 A");
}

TEST_CASE("An error points out a no-break space") {
  CHECK(mentions(read_mps_with(" z\xC2\xA0obj 1").outcome, "no-break space"));
}

TEST_CASE("MPS sets are read in each of their spellings, and ordered by weight") {
  const Reading reading = read_mps_with(
      "SOS\n" + GENERATE(as<std::string>(), " S2 s\n    x 2\n    y 1",
                         " S2 SOS s 1\n s x 2\n s y 1", " S2 SOS s\n s x:2\n s y:1",
                         " S2 s\n x:2\n y:1", " S2 s\n s x 2 y 1", " S2 s\n    y\n    x"));
  REQUIRE(reading.outcome == plain);
  REQUIRE(reading.model.ordered_sets.size() == 1);
  CHECK(reading.model.ordered_sets[0].name == "s");
  CHECK(reading.model.ordered_sets[0].type == 2);
  CHECK(reading.model.ordered_sets[0].columns == std::vector<Column>{1, 0});
}

TEST_CASE("A set or a column may be named like a type of set") {
  const Reading reading =
      read_mps_with(" s1 cap 1\nSOS\n" +
                    GENERATE(as<std::string>(), " S1 SOS s1 1\n s1 x:1\n s1 y:2\n s1 s1:3",
                             " S1 SOS S2\n S2 x:1\n S2 y:2\n S2 s1:3",
                             " S1 s1\n s1 x 1\n s1 y 2\n s1 s1 3", " S1 pick\n x 1\n y 2\n s1 3"));
  REQUIRE(reading.model.ordered_sets.size() == 1);
  CHECK(reading.model.ordered_sets[0].type == 1);
  CHECK(reading.model.ordered_sets[0].columns == std::vector<Column>{0, 1, 2});
}

TEST_CASE("An indicator row leaves the relaxation") {
  const Reading reading = read_mps_with("RHS\n v cap 6\nBOUNDS\n BV b y\nINDICATORS\n IF cap y 0");
  REQUIRE(reading.outcome == "min 1 x; int y in 0..1");
  const mip::IndicatorRow& indicator = reading.model.indicators.at(0);
  CHECK((indicator.name == "cap" && indicator.trigger == 1 && !indicator.active_value));
  CHECK(indicator.entries.values == std::vector<double>{2, 3});
  CHECK(indicator.upper == 6);
}

TEST_CASE("An MPS error gives the line and the cause") {
  const auto [rest, expected] = GENERATE(table<std::string, std::string>({
      {" z cap", "8: expected a column, then"},
      {" z cap 1 obj", "8: expected a column, then"},
      {" z cap 1e999", "8: '1e999' must be finite"},
      {" z cap 1e308 cap 1e308", "8: the repeated coefficients of 'z'"},
      {" m 'MARKER' 'SETORG'", "8: the marker 'SETORG' is not supported"},
      {" S1 m 'MARKER' 'SOSORG'", "8: the marker 'SOSORG' has no 'SOSEND'"},
      {" S3 m 'MARKER' 'SOSORG'", "8: a set's type must be S1 or S2"},
      {" = cap = ( SIN ( x ) )", "8: nonlinear formulas"},
      {"BOUNDS\n PI b x 4", "9: partial integers"},
      {"INDICATORS\n FF cap x 1", "9: reversed and two-way indicators"},
      {"ENDATA\nBOUNDS\n UP b x 1", "9: the section 'BOUNDS' follows ENDATA"},
      {" m 'MARKER' 'INTORG'\n y obj 1", "9: 'y' appears both inside and outside"},
      {"RHS\n v cap -1e30", "4: 'cap' is required to be infinite"},
      {"RHS\n v nothing 1", "9: the row 'nothing' is not declared"},
      {"BOUNDS\n UP b z 1", "9: the column 'z' is not in COLUMNS"},
      {"BOUNDS\n UP b x", "9: the bound on 'x' has no value"},
      {"BOUNDS\n LO b x inf", "9: 'x' is required to be infinite"},
      {"INDICATORS\n IF cap x 1", "9: 'x' switches an indicator row"},
      {"SOS\n S1 s\n    x 1\n    x 2", "11: 'x' is listed twice"},
      {"OBJSENSE\n UP", "9: OBJSENSE must be MIN or MAX"},
      {"SURPRISE", "8: unknown section 'SURPRISE'"},
      {"GENCONS", "8: the section GENCONS is not supported"},
      {"ENDATA\nNAME again\nQSECTION obj", "10: quadratic terms"},
  }));
  CHECK(read_mps_with(rest).outcome.substr(0, expected.size()) == expected);
}

}  // namespace
}  // namespace foothold::test
