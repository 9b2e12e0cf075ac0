#include "factor/basis_factor.hpp"

#include <algorithm>
#include <bit>

#include "base/random.hpp"
#include "base/work_costs.hpp"
#include "factor/elimination/factorizer.hpp"

namespace foothold::lp {
namespace {

// Trouble belongs to a few bases, and safer settings would slow all later ones.
constexpr int kCalmUpdates = 2000;

// Rounding errors add up over updates, however cheap these are.
constexpr Index kUpdateLimitBase = 100;
constexpr Index kRowsPerExtraUpdate = 20;
constexpr Index kMostUpdates = 2000;

std::uint64_t hash_of(ColumnsView columns, std::span<const Variable> basic) {
  std::uint64_t hash = mix_bits(columns.size());
  for (const Variable variable : basic) {
    hash = mix_bits(hash + variable + 2);
    if (variable == kNone || variable >= columns.size()) continue;
    for (const auto [row, value] : columns[variable]) {
      hash = mix_bits(hash + row) ^ std::bit_cast<std::uint64_t>(value);
    }
  }
  return hash;
}

}  // namespace

BasisFactor::Scratch::Scratch() = default;
BasisFactor::Scratch::Scratch(const Scratch& /*other*/) {}
BasisFactor::Scratch::~Scratch() = default;

BasisFactor::Scratch& BasisFactor::Scratch::operator=(const Scratch& other) {
  if (this != &other) interrupted.reset();
  return *this;
}

bool BasisFactor::increase_stability() {
  calm_updates_ = 0;
  return settings_.make_safer();
}

BasisFactor::Outcome BasisFactor::factorize(ColumnsView columns, std::span<Variable> basic,
                                            Budget& budget) {
  if (!scratch_.factorizer) scratch_.factorizer = std::make_unique<Factorizer>();
  Factorizer& factorizer = *scratch_.factorizer;
  if (!scratch_.interrupted || *scratch_.interrupted != hash_of(columns, basic)) {
    scratch_.interrupted.reset();
    factorizer.start(columns, basic, settings_, factors_, budget);
  }
  if (!factorizer.eliminate(budget)) {
    if (!scratch_.interrupted) scratch_.interrupted = hash_of(columns, basic);
    return Outcome::interrupted;
  }
  scratch_.interrupted.reset();
  const Index repairs = factorizer.finish(columns, basic, factors_, budget);
  // After a factorization the simplex method recomputes its values.
  factorization_work_ = factorizer.work() + work::stream(columns.nonzeros()) +
                        work::kScatter * (Work{columns.size()} + size_of(basic));
  work_of_updates_ = dropped_rows_ = 0;
  update_.spike.clear();
  update_.inverse_row.clear();
  return repairs == 0 ? Outcome::factorized : Outcome::repaired;
}

void BasisFactor::solve(WorkVector& x, Purpose purpose) {
  record(purpose,
         solve_forward(factors_, forward_planners_[static_cast<int>(purpose)], scratch_.vector, x,
                       purpose == Purpose::entering ? &update_.spike : nullptr));
}

void BasisFactor::solve_entering(WorkVector& x, const WorkVector& companion,
                                 std::span<double> companion_result) {
  record(Purpose::entering, solve_forward(factors_, pair_planner_, scratch_.pairs, x, update_.spike,
                                          {companion, companion_result}));
}

void BasisFactor::solve_transposed(WorkVector& y, Purpose purpose) {
  record(purpose,
         solve_backward(factors_, backward_planners_[static_cast<int>(purpose)], scratch_.vector, y,
                        purpose == Purpose::leaving ? &update_.inverse_row : nullptr));
}

void BasisFactor::record(Purpose purpose, SolveCost cost) {
  work_ += cost.total;
  if (purpose != Purpose::aside) work_of_updates_ += cost.of_updates;
}

bool BasisFactor::update(Row position, double pivot) {
  if (++calm_updates_ == kCalmUpdates) {
    calm_updates_ = 0;
    settings_.make_sparser();
  }
  work_ += update_.work();
  return update_.apply(position, pivot, factors_, scratch_.vector);
}

void BasisFactor::add_row() {
  work_ += update_.work();
  update_.add_row(factors_);
}

void BasisFactor::drop_row(Row row, Row position) {
  set_bit(factors_.rowless, factors_.slot_of_row[row]);
  factors_.rowless_begin = std::min(factors_.rowless_begin, factors_.slot_of_row[row]);
  factors_.inverse_pivots[factors_.slot_of_position[position]] = 0;
  // If the moved variable's slot served a row as well, that was a dropped one.
  const Slot moved = factors_.slot_of_position[position] = factors_.slot_of_position[row];
  factors_.row_of_slot[moved] = position;
  ++dropped_rows_;
}

void BasisFactor::close_gaps(const Renumbering& rows) {
  for (std::vector<Slot>* slots : {&factors_.slot_of_row, &factors_.slot_of_position}) {
    rows.apply(*slots);
    for (Row row = rows.first(); row < size_of(*slots); ++row) {
      factors_.row_of_slot[(*slots)[row]] = row;
    }
  }
}

/// If each update adds the same cost c to all later iterations, k iterations and a factorization
/// cost F + ck²/2 more than with fresh factors. The mean is least when the two terms are equal.
bool BasisFactor::refactorization_pays() const {
  const Index limit =
      std::min(kUpdateLimitBase + factors_.dimension / kRowsPerExtraUpdate, kMostUpdates);
  return update_count() >= limit || work_of_updates_ > factorization_work_;
}

}  // namespace foothold::lp
