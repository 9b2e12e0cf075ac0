#include "foothold/heuristics/explain.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/random_lp.hpp"
#include "support/random_mip.hpp"

namespace foothold {
namespace {

constexpr auto kLower = BoundSide::lower;
constexpr auto kUpper = BoundSide::upper;

mip::Model continuous(lp::LinearProgram program) {
  mip::Model model;
  model.column_types.assign(program.column_count(), mip::ColumnType::continuous);
  model.relaxation = std::move(program);
  return model;
}

/// The model with only these constraints, and no costs.
mip::Model only(const mip::Model& model, const Constraints& listed, const Constraints& kept) {
  mip::Model part = continuous(model.relaxation);
  part.column_types = model.column_types;
  lp::LinearProgram& program = part.relaxation;
  std::ranges::fill(program.cost, 0.0);
  std::ranges::fill(program.row_lower, -kInfinity);
  std::ranges::fill(program.row_upper, kInfinity);
  std::ranges::fill(program.column_lower, -kInfinity);
  std::ranges::fill(program.column_upper, kInfinity);
  for (const Constraints* set : {&listed, &kept}) {
    for (const Row i : set->rows) {
      program.row_lower[i] = model.relaxation.row_lower[i];
      program.row_upper[i] = model.relaxation.row_upper[i];
    }
    for (const auto [j, side] : set->bounds) {
      if (side == kLower) program.column_lower[j] = model.relaxation.column_lower[j];
      if (side == kUpper) program.column_upper[j] = model.relaxation.column_upper[j];
    }
    for (const Index k : set->indicators) part.indicators.push_back(model.indicators[k]);
    for (const Index k : set->ordered_sets) part.ordered_sets.push_back(model.ordered_sets[k]);
    for (const mip::SemiContinuous& semi : model.semi_continuous) {
      if (std::ranges::count(set->semi_continuous, semi.column) > 0)
        part.semi_continuous.push_back(semi);
    }
  }
  for (const mip::IndicatorRow& row : part.indicators) {
    program.column_lower[row.trigger] = std::max(program.column_lower[row.trigger], 0.0);
    program.column_upper[row.trigger] = std::min(program.column_upper[row.trigger], 1.0);
  }
  return part;
}

/// An integer of the part that has lost a bound is tried one step beyond it.
bool enumeration_finds_point(mip::Model part, const mip::Model& model) {
  lp::LinearProgram& program = part.relaxation;
  for (Column j = 0; j < part.column_count(); ++j) {
    if (!part.is_integer(j)) continue;
    program.column_lower[j] =
        std::max(program.column_lower[j], model.relaxation.column_lower[j] - 1);
    program.column_upper[j] =
        std::min(program.column_upper[j], model.relaxation.column_upper[j] + 1);
  }
  return test::enumerate(part).status != test::Enumeration::Status::infeasible;
}

/// Whatever finds the point, it is checked by other means. Integers stay near zero, since a search
/// without bounds may never end.
bool has_checked_point(const mip::Model& part) {
  mip::Model boxed = part;
  for (Column j = 0; j < part.column_count(); ++j) {
    if (!part.is_integer(j)) continue;
    boxed.relaxation.column_lower[j] = std::max(part.relaxation.column_lower[j], -500.0);
    boxed.relaxation.column_upper[j] = std::min(part.relaxation.column_upper[j], 500.0);
  }
  const Result result = solve(boxed, {}, {.work = 100'000'000});
  return result.objective && test::mip_feasibility_fault(part, result.point).empty();
}

void check_irreducible(const mip::Model& model, const Explanation& found,
                       const Constraints& kept = {}) {
  REQUIRE(found.status == SolveStatus::infeasible);
  CHECK(found.irreducible);
  CHECK(found.undecided == 0);
  CHECK_FALSE(enumeration_finds_point(only(model, found, kept), model));
  const auto check_each = [&](auto list) {
    for (Index k = 0; k < size_of(found.*list); ++k) {
      CAPTURE(k);
      Constraints others = found;
      (others.*list).erase((others.*list).begin() + k);
      CHECK(has_checked_point(only(model, others, kept)));
    }
  };
  check_each(&Constraints::rows);
  check_each(&Constraints::bounds);
  check_each(&Constraints::indicators);
  check_each(&Constraints::ordered_sets);
  check_each(&Constraints::semi_continuous);
}

void shift_rows(mip::Model& model, Random& random, int most) {
  for (Row i = 0; i < model.row_count(); ++i) {
    const double shift = random.between(-most, most);
    model.relaxation.row_lower[i] += shift;
    model.relaxation.row_upper[i] += shift;
  }
}

Constraints random_kept(const mip::Model& model, Random& random) {
  Constraints kept;
  for (Row i = 0; i < model.row_count(); ++i) {
    if (random.chance(0.3)) kept.rows.push_back(i);
  }
  for (Column j = 0; j < model.column_count(); ++j) {
    if (random.chance(0.3)) kept.bounds.push_back({j, random.chance(0.5) ? kLower : kUpper});
  }
  return kept;
}

/// Checks the answer against enumeration, and returns it.
Explanation checked_explanation(const mip::Model& model, const Constraints& kept) {
  Explanation found = explain(model, {.keep = kept}, {.work = 100'000'000});
  if (enumeration_finds_point(model, model)) {
    CHECK(found.status == SolveStatus::feasible);
    CHECK(found.size() == 0);
    CHECK_FALSE(found.irreducible);
  } else if (!found.irreducible) {
    CHECK((found.status == SolveStatus::infeasible && found.undecided > 0));
    CHECK_FALSE(enumeration_finds_point(only(model, found, kept), model));
  } else {
    check_irreducible(model, found, kept);
    for (const Row i : kept.rows) CHECK(std::ranges::count(found.rows, i) == 0);
    for (const ColumnBound bound : kept.bounds) CHECK(std::ranges::count(found.bounds, bound) == 0);
  }
  return found;
}

/// x₀ ≥ 1, xⱼ₊₁ ≥ xⱼ + 1 and a last column that stays too small.
mip::Model chain(Index length) {
  lp::LinearProgram program;
  for (Row i = 0; i < length; ++i) program.add_row(1, kInfinity);
  for (Column j = 0; j <= length; ++j) {
    SparseVector entries;
    if (j > 0) entries.add(j - 1, 1);
    if (j < length) entries.add(j, -1);
    program.add_column(0, j == 0 ? 1 : -kInfinity, j == length ? length : kInfinity,
                       entries.view());
  }
  return continuous(program);
}

/// Each of `holes` + 1 pigeons needs a hole, and no two share one. That is said pair by pair, so
/// the relaxation is feasible.
mip::Model pigeons(Index holes) {
  lp::LinearProgram program;
  std::vector<SparseVector> columns(static_cast<std::size_t>(holes) * (holes + 1));
  for (Index p = 0; p <= holes; ++p) {
    const Row placed = program.add_row(1, kInfinity);
    for (Index h = 0; h < holes; ++h) {
      columns[p * holes + h].add(placed, 1);
      for (Index q = 0; q < p; ++q) {
        const Row apart = program.add_row(-kInfinity, 1);
        columns[p * holes + h].add(apart, 1);
        columns[q * holes + h].add(apart, 1);
      }
    }
  }
  for (const SparseVector& entries : columns) program.add_column(0, 0, 1, entries.view());
  mip::Model model = continuous(program);
  std::ranges::fill(model.column_types, mip::ColumnType::integer);
  return model;
}

TEST_CASE("an LP's explanation is infeasible, and feasible without any one member") {
  Random random(1);
  int large = 0;
  for (int trial = 0; trial < 300; ++trial) {
    CAPTURE(trial);
    mip::Model model = continuous(
        test::random_lp(random, {.rows = 14, .columns = 9, .scale_decades = trial % 2 * 1.0}));
    shift_rows(model, random, 1);
    const Constraints kept = trial % 3 == 0 ? random_kept(model, random) : Constraints();
    const Explanation found = checked_explanation(model, kept);
    CHECK(found.undecided == 0);
    large += found.size() >= 5 ? 1 : 0;
  }
  CHECK(large >= 50);
}

TEST_CASE("so is a MIP's, with any of its disjunctions") {
  Random random(2);
  Constraints seen;
  int unfinished = 0;
  for (int trial = 0; trial < 400; ++trial) {
    CAPTURE(trial);
    const Index disjunctions = trial % 2;
    mip::Model model = test::random_mip(random, {.binaries = 3,
                                                 .generals = 1 - disjunctions,
                                                 .continuous = 3 * disjunctions,
                                                 .rows = 5,
                                                 .unbounded_share = 0.2,
                                                 .ordered_sets = disjunctions,
                                                 .semi_continuous = disjunctions,
                                                 .indicators = 2 * disjunctions});
    shift_rows(model, random, 1 + trial % 3);
    const Explanation found =
        checked_explanation(model, trial % 5 == 0 ? random_kept(model, random) : Constraints());
    if (found.undecided > 0) ++unfinished;
    for (const auto list : {&Constraints::rows, &Constraints::indicators,
                            &Constraints::ordered_sets, &Constraints::semi_continuous}) {
      if (!(found.*list).empty()) (seen.*list).push_back(trial);
    }
  }
  // Integers without bounds in an equation with inexact decimals can be beyond any proof.
  CHECK(unfinished <= 1);
  CHECK(seen.rows.size() >= 100);
  CHECK(seen.indicators.size() >= 3);
  CHECK(seen.ordered_sets.size() >= 3);
  CHECK(seen.semi_continuous.size() >= 3);
}

TEST_CASE("each row is necessary even under all of the model's bounds") {
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    CAPTURE(trial);
    mip::Model model =
        test::random_mip(random, {.binaries = 6, .continuous = trial % 2, .rows = 8});
    shift_rows(model, random, 2);
    Constraints bounds;
    for (Column j = 0; j < model.column_count(); ++j)
      bounds.bounds.insert(bounds.bounds.end(), {{j, kLower}, {j, kUpper}});
    Explanation found = explain(model, {}, {.work = 100'000'000});
    if (found.status == SolveStatus::feasible) continue;
    const Explanation rows_only = explain(model, {.keep = bounds});
    CHECK(rows_only.bounds.empty());
    CHECK(rows_only.rows == found.rows);
    check_irreducible(model, rows_only, bounds);
  }
}

TEST_CASE("at any limit the set is infeasible, and is called irreducible only if it is") {
  const mip::Model model = pigeons(3);
  Budget whole;
  const Explanation complete = explain(model, {}, whole);
  CHECK(size_of(complete.rows) == model.row_count());
  REQUIRE(complete.irreducible);
  int cut_short = 0;
  for (Work work = 1; work < whole.spent(); work += 1 + work / 2) {
    CAPTURE(work);
    const Explanation found = explain(model, {}, {.work = work});
    if (found.status == SolveStatus::unknown) {
      CHECK(found.size() == 0);
      continue;
    }
    REQUIRE(found.status == SolveStatus::infeasible);
    CHECK(found.rows == complete.rows);
    CHECK(found.irreducible == (found.undecided == 0));
    CHECK(found.size() >= complete.size());
    if (found.irreducible) CHECK(found.size() == complete.size());
    cut_short += found.irreducible ? 0 : 1;
  }
  CHECK(cut_short > 0);
}

TEST_CASE("progress shows ever smaller infeasible sets, and its exception reaches the caller") {
  Random random(4);
  mip::Model model = continuous(test::random_lp(random, {.rows = 40, .columns = 15}));
  shift_rows(model, random, 2);
  std::vector<Index> sizes;
  const Explanation found =
      explain(model, {.on_progress = [&](const Explanation& so_far) {
                CHECK_FALSE(enumeration_finds_point(only(model, so_far, {}), model));
                if (!sizes.empty()) CHECK(so_far.size() < sizes.back());
                sizes.push_back(so_far.size());
              }});
  REQUIRE_FALSE(sizes.empty());
  CHECK(sizes.back() == found.size());
  CHECK_THROWS_AS(
      explain(model, {.on_progress = [](const Explanation&) { throw std::range_error("stop"); }}),
      std::range_error);
}

TEST_CASE("a long chain takes work in proportion to its length") {
  constexpr Index kLength = 20'000;
  const Explanation found = explain(chain(kLength), {}, {.work = 20'000 * kLength});
  CHECK(found.irreducible);
  CHECK(size_of(found.rows) == kLength);
  CHECK(found.bounds == std::vector<ColumnBound>{{0, kLower}, {kLength, kUpper}});
}

TEST_CASE("bounds go even where only divisibility rules out a solution") {
  mip::Model model =
      continuous(test::dense_lp({{-7, 7, 2}}, {0, 0, 0}, {4}, {4}, {0, 0, 0}, {1, 1, 1}));
  std::ranges::fill(model.column_types, mip::ColumnType::integer);
  const Explanation found = explain(model);
  CHECK(found.bounds == std::vector<ColumnBound>{{2, kLower}, {2, kUpper}});
  check_irreducible(model, found);
}

TEST_CASE("crossed bounds explain themselves") {
  mip::Model model =
      continuous(test::dense_lp({{1, 1}, {1, -1}}, {1, 1}, {0, -5}, {9, 5}, {0, 0.2}, {4, 0.8}));
  const std::vector<ColumnBound> both{{1, kLower}, {1, kUpper}};
  SECTION("of a column") {
    model.relaxation.column_lower[1] = 3;
    const Explanation found = explain(model);
    CHECK((found.irreducible && found.rows.empty() && found.bounds == both));
  }
  SECTION("with no integer between them") {
    model.column_types[1] = mip::ColumnType::integer;
    const Explanation found = explain(model);
    CHECK((found.irreducible && found.rows.empty() && found.bounds == both));
  }
  SECTION("of a row") {
    model.relaxation.row_lower[1] = 6;
    const Explanation found = explain(model);
    CHECK((found.irreducible && found.rows == std::vector<Row>{1} && found.bounds.empty()));
  }
}

TEST_CASE("if what is kept is infeasible, the explanation is empty") {
  const Explanation found =
      explain(chain(2), {.keep = {.rows = {0, 1}, .bounds = {{0, kLower}, {2, kUpper}}}});
  CHECK((found.status == SolveStatus::infeasible && found.irreducible && found.size() == 0));
}

TEST_CASE("explain agrees with solve on rounded data, and on a model without rows") {
  const mip::Model thirds = continuous(
      test::dense_lp({{0.333333, 0.333333, 0.3333333}}, {0, 0, 0}, {1}, {1}, {0, 0, 0}, {1, 1, 1}));
  CHECK((explain(thirds).status == SolveStatus::feasible) == solve(thirds).objective.has_value());
  CHECK(explain(mip::Model()).status == SolveStatus::feasible);
}

TEST_CASE("explain names what is wrong with the constraints to keep") {
  const auto error = [](const Constraints& keep) {
    return test::error_of([&] { static_cast<void>(explain(chain(2), {.keep = keep})); });
  };
  CHECK(error({.rows = {2}}) == "keep refers to row 2, but there are 2 rows");
  CHECK(error({.bounds = {{-1, kLower}}}) == "keep refers to column -1, but there are 3 columns");
  CHECK(error({.indicators = {0}}) ==
        "keep refers to indicator row 0, but there are 0 indicator rows");
  CHECK(error({.ordered_sets = {0}}) ==
        "keep refers to ordered set 0, but there are 0 ordered sets");
  CHECK(error({.semi_continuous = {1}}).ends_with("as semi-continuous, which it is not"));
}

}  // namespace
}  // namespace foothold
