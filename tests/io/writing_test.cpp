#include <filesystem>
#include <set>

#include "equal_models.hpp"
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
    const mip::Model model = io::read_model(file.path().string());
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

TEST_CASE("Writing a model ends with its budget") {
  Random random(1);
  Budget budget({.work = 100});
  CHECK(!io::format_model(random_mip(random, {}), {}, budget));
}

}  // namespace
}  // namespace foothold::test
