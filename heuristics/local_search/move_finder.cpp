#include "local_search/move_finder.hpp"

#include <array>

#include "base/work_costs.hpp"

namespace foothold::heuristics {
namespace {

// A move cannot be reversed for this many steps, and up to so many more.
constexpr Index kLeastTenure = 1;
constexpr Index kTenureSpread = 3;
// A long row is searched for at most this many entries for each move that is wanted.
constexpr Index kEntriesPerMove = 30;
// Primes above any row's length: steps of such a size visit each entry once, in a scattered order.
constexpr std::array<std::uint32_t, 4> kStrides{2654435761U, 2246822519U, 3266489917U, 4294967291U};
// A breakthrough aims below the objective by a share of it between 2⁻³ and 2⁻¹⁴.
constexpr Index kBoldestExponent = 3;
constexpr Index kShyestExponent = 14;
// Gains that differ by less are equal.
constexpr double kGainNoise = 1e-9;

}  // namespace

MoveFinder::MoveFinder(WalkState& state, const ObjectiveRow& objective, Random& random)
    : state_(state),
      objective_(objective),
      random_(random),
      histories_(state.column_count()),
      is_held_(state.column_count()),
      partners_(state.row_count()) {
  for (Row i = 0; i < state.row_count(); ++i) partners_[i] = find_partner(i);
  state.spend(state.size());
}

/// Outside choose-one rows it is the shortest column that is not binary, often a slack.
MoveFinder::Partner MoveFinder::find_partner(Row i) const {
  Partner partner{.is_choice = state_.row(i).upper == 1};
  Index shortest = state_.row_count() + 1;
  for (const auto [j, entry] : state_.row_entries(i)) {
    if (entry != 1) partner.is_choice = false;
    if (state_.is_binary(j) || entry == 0 || state_.column_entries(j).size() >= shortest) continue;
    shortest = state_.column_entries(j).size();
    partner = {j, false, entry};
  }
  return partner;
}

void MoveFinder::add_tight_moves(Row i, Index count, std::vector<ScoredMove>& candidates) {
  const WeightedRow& row = state_.row(i);
  const bool must_rise = row.activity < row.lower;
  const double lack = row.excess(row.activity);
  const Index first = size_of(candidates);
  const auto try_column = [&](Column j, double entry) {
    const bool up = (entry > 0) == must_rise;
    if (!is_allowed(j, up) || entry == 0) return;
    if (state_.is_binary(j)) return add(state_.flip(j), candidates);
    const double distance = state_.is_integer(j)
                                ? std::ceil((lack - kWalkTolerance) / std::abs(entry))
                                : lack / std::abs(entry);
    add(state_.shift(j, up, distance), candidates);
  };

  const Partner& partner = partners_[i];
  if (partner.column != kNone) try_column(partner.column, partner.entry);
  // In a trial, the column that rose last is the only other one that can be 1.
  const bool is_swap = partner.is_choice && !must_rise && !state_.violated().contains(i) &&
                       partner.column != kNone && state_.value(partner.column) == 1;
  const SparseView entries = state_.row_entries(i);
  if (is_swap || entries.empty()) return;

  const auto length = static_cast<std::uint32_t>(entries.size());
  const std::uint32_t stride =
      entries.size() <= count ? 1 : kStrides[random_.below(size_of(kStrides))] % length;
  std::uint32_t place = random_.below(entries.size());
  Index seen = 0;
  for (; seen < entries.size() && size_of(candidates) - first < count; ++seen) {
    if (seen > kEntriesPerMove * count && size_of(candidates) > first) break;
    if (entries.indices[place] != partner.column) {
      try_column(entries.indices[place], entries.values[place]);
    }
    place += stride;
    if (place >= length) place -= length;
  }
  state_.spend(work::kVisit + work::kEvaluate + work::kUpdate * seen);
}

void MoveFinder::add_objective_moves(Index count, std::vector<ScoredMove>& candidates) {
  const IndexSet& improvable = state_.improvable();
  if (improvable.size() <= count) {
    for (const Column j : improvable) add_objective_move(j, candidates);
    return;
  }
  // The last move may have made room for its neighbours.
  const Index enough = size_of(candidates) + count;
  if (last_moved_ != kNone && !state_.column_entries(last_moved_).empty()) {
    const SparseView rows = state_.column_entries(last_moved_);
    const Index near = enough - count / 2;
    for (Index k = 0; k < 2 * count && size_of(candidates) < near; ++k) {
      const SparseView entries = state_.row_entries(rows.indices[random_.below(rows.size())]);
      const Column j = entries.indices[random_.below(entries.size())];
      if (improvable.contains(j)) add_objective_move(j, candidates);
      state_.spend(work::kScatter);
    }
  }
  for (Index k = size_of(candidates); k < enough; ++k) {
    add_objective_move(improvable.draw(random_), candidates);
  }
}

void MoveFinder::add_objective_move(Column j, std::vector<ScoredMove>& candidates) {
  const bool up = state_.cost(j) < 0;
  state_.spend(work::kScatter);
  if (!is_allowed(j, up)) return;
  if (state_.is_binary(j)) return add(state_.flip(j), candidates);
  double distance = state_.free_distance(j, up);
  state_.spend(work::kVisit + state_.column_entries(j).size());
  if (distance == 0) {
    const double size = std::max(std::abs(objective_.value), state_.objective_scale());
    const double aim = size / (1 << random_.between(kBoldestExponent, kShyestExponent));
    distance = std::max(aim, objective_.value - objective_.cutoff) / std::abs(state_.cost(j));
    if (state_.is_integer(j)) distance = random_.chance(0.5) ? 1 : std::ceil(distance);
  }
  add(state_.shift(j, up, distance), candidates);
}

void MoveFinder::add(Move move, std::vector<ScoredMove>& candidates) {
  const double step = move.value - state_.value(move.column);
  if (step == 0) return;
  double gain = objective_.gain(state_.cost(move.column) * step);
  double worst_loss = 0;
  const SparseView entries = state_.column_entries(move.column);
  for (const auto [i, entry] : entries) {
    const WeightedRow& row = state_.row(i);
    const double loss = row.weight * (row.charge(row.excess(row.activity + entry * step)) -
                                      row.charge(row.excess(row.activity)));
    gain -= loss;
    worst_loss = std::max(worst_loss, loss);
  }
  state_.spend(work::kVisit + work::stream(work::kTest * entries.size()));
  candidates.push_back({move, gain, worst_loss});
}

void MoveFinder::note_move(Move move) {
  const bool up = move.value > state_.value(move.column);
  histories_[move.column] = {step_, kLeastTenure + random_.below(kTenureSpread), up};
  last_moved_ = move.column;
  if (!up || !state_.is_binary(move.column)) return;
  for (const auto [i, entry] : state_.column_entries(move.column)) {
    if (partners_[i].is_choice) partners_[i].column = move.column;
  }
}

void MoveFinder::lift_bans() { step_ += kLeastTenure + kTenureSpread; }

bool MoveFinder::is_better(const ScoredMove& first, const ScoredMove& second) const {
  if (!(std::abs(first.gain - second.gain) <= kGainNoise)) return first.gain > second.gain;
  return histories_[first.move.column].moved_at < histories_[second.move.column].moved_at;
}

}  // namespace foothold::heuristics
