// Of the files in solutions/, Cbc, HiGHS and SCIP wrote their own; the others are typed.

#include <filesystem>

#include "foothold/io/solution_file.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

const std::string samples = FOOTHOLD_SOURCE_DIR "/tests/io/solutions/";

/// The given values as "NAME=VALUE ...", then the warnings; or else the error.
std::string start_from(std::string_view text) {
  const mip::Model model = io::read_model(samples + "model.lp");
  const Scratch scratch;
  const std::string path = scratch.file("start", text);
  Budget budget;
  std::string warnings;
  try {
    const auto warn = [&](const std::string& line) { warnings += "!" + line.substr(path.size()); };
    const SparseVector start = io::read_start(path, model, budget, warn).value_or(SparseVector());
    std::ostringstream out;
    for (const auto [column, value] : start.view()) {
      out << model.column_name(column) << '=' << value + 0.0 << ' ';
    }
    return out.str() + warnings;
  } catch (const io::InputError& error) {
    return error.what() + path.size();
  }
}

TEST_CASE("Every solver's file gives the same full start", "[expat]") {
  int count = 0;
  for (const auto& file : std::filesystem::directory_iterator(samples)) {
    if (file.path().extension() == ".lp") continue;
    INFO(file.path());
    CHECK(start_from(content_of(file.path().string())) ==
          "chairs=1250 tables=2 glue=2.75 idle=0 x(1,2)=1 ");
    const io::StatedSolution solution =
        io::read_solution(file.path().string(), io::read_model(samples + "model.lp"));
    const bool has_objective =
        file.path().extension() != ".csv" && file.path().extension() != ".slx";
    CHECK(solution.objective.value_or(0) == (has_objective ? 3765.375 : 0));
    ++count;
  }
  CHECK(count >= 14);
}

TEST_CASE("Every format reports a name that the model lacks", "[expat]") {
  for (const auto& file : std::filesystem::directory_iterator(samples)) {
    if (file.path().extension() == ".lp") continue;
    std::string text = content_of(file.path().string());
    text.replace(text.find("tables"), 1, "c");
    INFO(text);
    CHECK(mentions(start_from(text), "'cables' is not a column"));
  }
}

TEST_CASE("A spreadsheet's table is read in any locale and layout") {
  const std::string text = GENERATE(
      "chairs;1.250\nglue;2,75\n", "sep=;\r\nName;Wert\r\nchairs;1 250\r\nglue;2,75\r\n;\r\n",
      "chairs,\"1,250\"\nglue,2.75\n", "chairs\t1250\nglue\t2,75\n", "chairs,glue\n1250,2.75\n",
      ",name,value\n0,chairs,1250\n1,glue,2.75\n2,idle,\n", "value,name\n1250,chairs\n2.75,glue\n",
      "name,value,note\nchairs,1250,\"two\n\n\"\"lines\"\", one cell\"\nglue,2.75,5\" wide\n",
      "\"chairs\" ; \"1\u202F250\"\nglue;2,7500\u00A0\n", "chairs,1250\nglue,2.750\n",
      "name,lower,value,upper\nchairs,0,1.25E+03,2000\nglue,0,2.75,3\n");
  INFO(text);
  CHECK(start_from(text) == "chairs=1250 glue=2.75 ");
}

TEST_CASE("Names survive a spreadsheet's quotes and Excel's plain CSV") {
  const Scratch scratch;
  const mip::Model model =
      io::read_model(scratch.file("model", "min\n caf\u00E9 + n\"5 + x[1,2]\nend"));
  const std::string text = GENERATE("caf\u00E9,1\n\"n\"\"5\",2\nx[1,2],3\n",
                                    "caf\xE9;1\r\n\"n\"\"5\";2\r\nx[1,2];3\r\n");
  CHECK(io::read_solution(scratch.file("sheet", text), model).point ==
        std::vector<double>{1, 2, 3});
}

TEST_CASE("A start that is partial by its format's rules stays so", "[expat]") {
  CHECK(start_from("# MIP start\ntables 2\n") == "tables=2 ");
  CHECK(start_from("objective value: 1\ntables 2\nglue unknown\n") == "tables=2 ");
  CHECK(start_from("<CPLEXSolutions><CPLEXSolution><header writeLevel='4'/>"
                   "<variable name='tables' value='2'/></CPLEXSolution></CPLEXSolutions>") ==
        "chairs=0 tables=2 idle=0 x(1,2)=0 ");
}

TEST_CASE("A start that is ambiguous, damaged or no solution is refused with the cause",
          "[expat]") {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"chairs;1.250\n", ":1: '1.250' has a decimal mark or a thousands separator"},
      {"glue;2\nchairs;1,250\n",
       ":2: '1,250' has a decimal mark or a thousands separator, and nothing tells which; write "
       "1250 without the separator, or add a 0 after the decimals for 1.25"},
      {"chairs,\"1,250\"\n", ":1: '1,250' has a decimal mark or"},
      {"chairs\t1,250\n", ":1: '1,250' has a decimal mark or"},
      {"chairs\t1.250\n", ":1: '1.250' has a decimal mark or"},
      {"chairs 1,250\n", ":1: '1,250' is not a number; write a decimal point"},
      {"chairs,1,250\n", ":1: '1,250' may be one number or two cells"},
      {"name,value,note\nchairs,1,250,oak\n", ":2: '1,250' may be one number or two cells"},
      {"chairs,1250\nglue,2,75\n", ":2: '2,75' may be one number or two cells"},
      {"chairs,1\nglue,\"2\ntables,2\n", ":2: a quote is not closed"},
      {"chairs;1;2\nglue;2;3\n", "several columns hold numbers"},
      {"chairs;1.5\nglue;2,75\n", ":2: '2,75' has another decimal mark"},
      {"chairs,1\nglue,#DIV/0!\n", ":2: '#DIV/0!' is not a finite number"},
      {"Model status\nInfeasible\n\n# Primal solution values\nNone\n", "holds no solution"},
      {"Model status\nOptimal\n# Columns 5\nchairs 1\n", "ends before all the columns"},
      {"solution status: infeasible\nno solution available\n", "holds no solution"},
      {"{\"SolutionInfo\": {\"SolCount\": 0}}", "holds no solution"},
      {"{\"Vars\": [{\"VarName\": \"glue\", \"X\": 2", "cut-off JSON"},
      {"<CPLEXSolution>\n<variable name='glue' value='2'/>", "cut-off XML"},
      {"<?xml version='1.0'?><!DOCTYPE a [<!ENTITY b 'c'>]><a/>", "DOCTYPE"},
      {"c Problem: m\nc Rows: 3\ns mip 3 5 o 1\nj 1 1250\n", "GLPK"},
      {"Problem: m\nRows: 3\nColumns: 5 (4 integer, 2 binary)\n", "GLPK"},
  };
  for (const auto& [text, cause] : faults) {
    INFO(text << " gives " << start_from(text));
    CHECK(mentions(start_from(text), cause));
  }
}

}  // namespace
}  // namespace foothold::test
