#include "tree/node/brancher.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/work_costs.hpp"

namespace foothold::mip {
namespace {

/// Probing stops after this many candidates in a row that did not beat the best.
constexpr int kLookahead = 8;

}  // namespace

Bound rounding_change(Fractional fractional, Direction direction) {
  const auto [column, value] = fractional;
  return direction == Direction::up ? at_least(column, std::ceil(value))
                                    : at_most(column, std::floor(value));
}

double rounding_distance(Fractional fractional, Direction direction) {
  return direction == Direction::up ? std::ceil(fractional.value) - fractional.value
                                    : fractional.value - std::floor(fractional.value);
}

double Brancher::least_gain(Fractional fractional) const {
  return std::min(expected_gain(fractional, Direction::down),
                  expected_gain(fractional, Direction::up));
}

double Brancher::estimate_without_choice() const {
  return estimate_ - least_gain(best_.fractional);
}

void Brancher::start(double objective, std::int64_t probe_pivots, Budget& budget) {
  objective_ = estimate_ = objective;
  probe_pivots_ = probe_pivots;
  probes_without_gain_ = 0;
  best_ = {};
  unreliable_.clear();
  const bool probing = options_.pseudocosts && probe_pivots > 0 && lp_.fractional().size() > 1;
  int highest = std::numeric_limits<int>::min();
  for (const Fractional fractional : lp_.fractional()) {
    highest = std::max(highest, priority(fractional.column));
  }
  for (const Fractional fractional : lp_.fractional()) {
    estimate_ += least_gain(fractional);
    if (priority(fractional.column) < highest) continue;
    const double score =
        options_.pseudocosts
            ? pseudocosts_.score(fractional.column, expected_gain(fractional, Direction::down),
                                 expected_gain(fractional, Direction::up))
            : std::abs(fractional.value - std::rint(fractional.value));
    const Choice candidate{fractional, score};
    if (probing && pseudocosts_.reliability(fractional.column) < options_.reliability) {
      unreliable_.push_back(candidate);
    } else if (score > best_.score || best_.fractional.column == kNone) {
      best_ = candidate;
    }
  }
  budget.spend(work::kSort * size_of(lp_.fractional()));
  std::erase_if(unreliable_, [&](const Choice& candidate) {
    return candidate.score < best_.score &&
           pseudocosts_.reliability(candidate.fractional.column) > 0;
  });
  std::sort(unreliable_.begin(), unreliable_.end(), [](const Choice& a, const Choice& b) {
    return a.score != b.score ? a.score < b.score : a.fractional.column > b.fractional.column;
  });
  if (!unreliable_.empty()) lp_.checkpoint();
}

bool Brancher::resume(Budget& budget) {
  while (!unreliable_.empty()) {
    if (!budget.remains() || !probe(budget)) return false;
    const bool dead_end = unreliable_.back().bounds[static_cast<int>(direction_)] == kInfinity;
    if (direction_ == Direction::up && !dead_end) {
      direction_ = Direction::down;
    } else {
      conclude_candidate();
    }
  }
  return true;
}

/// False if the budget ended first.
bool Brancher::probe(Budget& budget) {
  const lp::Simplex& simplex = lp_.simplex();
  Choice& candidate = unreliable_.back();
  if (last_pivot_ == kNone) {
    lp_.domain().tighten(rounding_change(candidate.fractional, direction_));
    last_pivot_ = simplex.iterations() + probe_pivots_;
  }
  if (lp_.propagate(budget)) {
    const lp::Status status = lp_.solve(budget, last_pivot_ - simplex.iterations());
    const bool has_pivots_left = simplex.iterations() < last_pivot_;
    if (status == lp::Status::interrupted && has_pivots_left && !budget.remains()) return false;
    conclude_probe(status, budget);
  } else {
    candidate.bounds[static_cast<int>(direction_)] = kInfinity;
  }
  lp_.roll_back();
  last_pivot_ = kNone;
  return true;
}

void Brancher::conclude_probe(lp::Status status, Budget& budget) {
  Choice& candidate = unreliable_.back();
  double& bound = candidate.bounds[static_cast<int>(direction_)];
  double& gain = candidate.gains[static_cast<int>(direction_)];
  const bool seems_dead =
      status == lp::Status::infeasible ||
      (status == lp::Status::optimal && lp_.simplex().objective() > lp_.cutoff());
  if (seems_dead) status = lp_.confirm(budget);
  if (status == lp::Status::infeasible || status == lp::Status::cut_off) {
    bound = kInfinity;
    lp_.learn_proof(status, budget);
    return;
  }
  if (status == lp::Status::optimal) {
    gain = std::max(lp_.simplex().objective() - objective_, 0.0);
    if (gain > resolution(objective_)) bound = lp_.simplex().dual_bound();
    if (options_.rounding) rounder_.round(budget);
  } else if (status == lp::Status::interrupted) {
    bound = lp_.simplex().dual_bound();
    gain = std::max(bound - objective_, 0.0);
  }
  pseudocosts_.record(rounding_change(candidate.fractional, direction_).z,
                      gain / rounding_distance(candidate.fractional, direction_));
}

void Brancher::conclude_candidate() {
  Choice candidate = unreliable_.back();
  unreliable_.pop_back();
  const auto [down, up] = candidate.bounds;
  if (std::max(down, up) == kInfinity) {
    pseudocosts_.record_dead_end(rounding_change(candidate.fractional, direction_).z);
    best_ = candidate;
    unreliable_.clear();
  } else {
    candidate.score =
        pseudocosts_.score(candidate.fractional.column, candidate.gains[0], candidate.gains[1]);
    if (candidate.score > best_.score || best_.fractional.column == kNone) {
      best_ = candidate;
      probes_without_gain_ = 0;
    } else if (++probes_without_gain_ >= kLookahead) {
      unreliable_.clear();
    }
  }
  direction_ = Direction::up;
}

}  // namespace foothold::mip
