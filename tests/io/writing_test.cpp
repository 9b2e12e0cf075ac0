#include <filesystem>
#include <set>

#include "equal_models.hpp"
#include "foothold/io/solution_file.hpp"
#include "reading.hpp"
#include "support/catch.hpp"
#include "support/random_mip.hpp"

namespace foothold::test {
namespace {

Reading written_and_read(const mip::Model& model, const std::string& ending) {
  Budget budget;
  return read_text(io::format_model(model, io::format_named_by(ending), budget).value_or(""));
}

TEST_CASE("Every format case reads back exactly from both formats", "[compression]") {
  for (const auto& file :
       std::filesystem::directory_iterator(FOOTHOLD_SOURCE_DIR "/tests/io/formats")) {
    const std::string name = file.path().filename().string();
    if (name.starts_with('.') || name.starts_with("error-") || name == "expected.tsv") continue;
    const std::string path = file.path().string();
    const mip::Model model = mentions(name, "sense-comment")
                                 ? io::read_model(path, mip::Sense::maximize)
                                 : io::read_model(path);
    for (const std::string ending : {".mps", ".lp"}) {
      const Reading reading = written_and_read(model, ending);
      INFO(file.path() << " as " << ending << ": " << reading.outcome);
      CHECK(difference(model, reading.model).empty());
    }
  }
}

TEST_CASE("Random models with numbers of many digits read back exactly") {
  Random random(5);
  for (int trial = 0; trial < 100; ++trial) {
    mip::Model model = random_mip(random, random_mip_shape(random, /*with_disjunctions=*/true));
    for (double& value : model.relaxation.columns.values) value /= 7;
    for (double& cost : model.relaxation.cost) cost *= 1e-11 / 3;
    if (trial % 2 == 0) model.set_sense(mip::Sense::maximize);
    for (const std::string ending : {".mps", ".lp"}) {
      const Reading reading = written_and_read(model, ending);
      INFO(trial << ending << ": " << difference(model, reading.model) << "; " << reading.outcome);
      CHECK(difference(model, reading.model).empty());
    }
  }
}

TEST_CASE("Awkward names are mapped without collisions, and good ones are kept") {
  const std::vector<std::string> names{
      "a b", "a_b",      "a-b",    "a_b_2", "x[1]",        "x(1)", "1st",    "_1st",  "e1",
      "end", "free",     "RHS",    "RHS1",  "BND1",        "obj",  "inflow", "*star", "$cash",
      "",    "'MARKER'", "MARKER", "st",    "caf\xC3\xA9", "a\\b", "twin",   "twin"};
  mip::Model model;
  model.column_names = model.row_names = names;
  model.column_types.resize(names.size(), mip::ColumnType::integer);
  for (Index k = 0; k < size_of(names); ++k) model.relaxation.add_row(-k, k + 0.5);
  for (Index k = 0; k < size_of(names); ++k) {
    SparseVector entries;
    entries.add(k, k + 1);
    model.relaxation.add_column(k, -1, k, entries.view());
  }
  const Reading reading = written_and_read(model, GENERATE(".mps", ".lp"));
  INFO(reading.outcome);
  REQUIRE(difference(model, reading.model).empty());
  CHECK(reading.warnings.empty());
  for (const auto& read : {reading.model.column_names, reading.model.row_names}) {
    CHECK(std::set(read.begin(), read.end()).size() == names.size());
    for (const int good : {1, 3, 5, 7, 14, 22, 24}) CHECK(read[good] == names[good]);
  }
}

TEST_CASE("A constant and a semi-integer column are written in a form that all programs read") {
  const mip::Model model =
      read_text(
          "Maximize\n 2 n + Constant - 7\nst\n c: n + Constant <= 9\nBounds\n 2 <= n <= 8\n"
          "Generals\n n\nSemis\n n\nEnd\n")
          .model;
  Budget budget;
  std::string text =
      io::format_model(model, io::format_named_by(GENERATE(".lp", ".mps")), budget).value_or("");
  CHECK(difference(model, read_text(text).model).empty());

  // Without the comment, as another program sees it.
  const Reading seen = read_text(text.replace(text.find("stand in"), 1, "S"));
  CHECK(seen.outcome ==
        "max 2 n 1 Constant -7 Constant_2; c: 1 n 1 Constant in -inf..9; n_semi: 1 n -1 n_semi in "
        "0..0; "
        "int n in 0..8; n_semi in 0..8; Constant_2 in 1..1");
  REQUIRE(seen.model.semi_continuous.size() == 1);
  CHECK((seen.model.semi_continuous[0].column == 2 && seen.model.semi_continuous[0].lower == 2));

  const Scratch scratch;
  const std::string theirs = scratch.file("s", "n 8\nConstant 1\nConstant_2 1\nn_semi 8\n");
  CHECK(io::read_solution(theirs, model).point == std::vector<double>{8, 1});
}

TEST_CASE("A negative semi-continuous range is written as minus a positive one") {
  const mip::Model model = read_text("Maximize\n x\nBounds\n -5 <= x <= -2\nSemis\n x\nEnd").model;
  Budget budget;
  std::string text =
      io::format_model(model, io::format_named_by(GENERATE(".lp", ".mps")), budget).value_or("");
  CHECK(difference(model, read_text(text).model).empty());
  const Reading seen = read_text(text.replace(text.find("stand in"), 1, "S"));
  CHECK(seen.outcome == "max 1 x; x_semi: 1 x 1 x_semi in 0..0; x in -5..0; x_semi in 0..5");
  REQUIRE(seen.model.semi_continuous.size() == 1);
  CHECK(seen.model.semi_continuous[0].lower == 2);
}

TEST_CASE("In LP, nothing follows a right-hand side on its line, as GLPK demands") {
  const mip::Model model = read_text("Minimize\n x\nst\n c: 1 <= x <= 4\nEnd").model;
  Budget budget;
  const std::string text = io::format_model(model, io::format_named_by(".lp"), budget).value_or("");
  CHECK(mentions(text, "<= 4\n"));
  CHECK(difference(model, read_text(text).model).empty());
}

TEST_CASE("Names that CPLEX or Xpress would refuse in LP are respelt") {
  mip::Model model;
  model.column_names = {"e", "E1", "eggs", "ranges", "{x}", "a|b"};
  model.column_types.resize(model.column_names.size());
  for (Index k = 0; k < size_of(model.column_names); ++k) model.relaxation.add_column(1, 0, 9);
  CHECK(written_and_read(model, ".lp").model.column_names ==
        std::vector<std::string>{"_e", "_E1", "eggs", "_ranges", "_{x}", "a_b"});
}

TEST_CASE("Writing a model ends with its budget") {
  Random random(1);
  Budget budget({.work = 100});
  CHECK(!io::format_model(random_mip(random, {}), {}, budget));
}

}  // namespace
}  // namespace foothold::test
