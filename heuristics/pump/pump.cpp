#include "pump/pump.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "base/work_costs.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

// A round gains if it brings the distance down to this share of what it was at the last gain.
constexpr double kGain = 0.9;

}  // namespace

Pump::Pump(const Problem& problem, const lp::Simplex& relaxation, PumpParts parts,
           Acceptor acceptor, Random random)
    : problem_(problem),
      parts_(std::move(parts)),
      acceptor_(std::move(acceptor)),
      random_(random),
      projection_(problem.model().relaxation, relaxation) {}

void Pump::renew(const lp::Simplex& relaxation, PumpParts parts, Random random) {
  parts_ = std::move(parts);
  random_ = random;
  projection_.renew(relaxation);
  proposal_.clear();
  target_.clear();
  distance_ = kInfinity;
  is_integral_ = false;
  last_violated_ = 0;
}

void Pump::start(std::span<const Column> columns, std::span<const double> point, int patience) {
  columns_.assign(columns.begin(), columns.end());
  point_.assign(point.begin(), point.end());
  other_integers_.clear();
  std::ranges::set_difference(problem_.integers(), columns, std::back_inserter(other_integers_));
  history_.clear();
  projecting_ = false;
  patience_ = patience;
  stalled_rounds_ = 0;
  distance_at_last_gain_ = kInfinity;
}

Pump::Step Pump::step(Budget& budget) {
  if (!projecting_) {
    budget.spend(work::kVisit * size_of(point_));  // Besides the rounding and the simplex method.
    has_flipped_ = has_restarted_ = false;
    round(budget);
    if (target_satisfies_rows(budget) && acceptor_(target_, budget)) return Step::solved;
    parts_.distance.fade_objective();
    escape_cycle(budget);
    parts_.distance.reweigh(columns_, point_, target_);
    projection_.aim(target_, parts_.distance);
  }
  const lp::Status status = projection_.solve(budget);
  projecting_ = status == lp::Status::interrupted;
  if (status != lp::Status::optimal) return projecting_ ? Step::interrupted : Step::failed;
  measure();
  const auto is_integral = [this](Column j) { return mip::is_integral(point_[j]); };
  const bool is_candidate = is_integral_ && std::ranges::all_of(other_integers_, is_integral);
  return is_candidate && acceptor_(point_, budget) ? Step::solved : Step::projected;
}

void Pump::round(Budget& budget) {
  target_ = proposal_.empty() ? point_ : proposal_;
  proposal_.clear();
  // With a stream of its own, a rounding's draws do not shift the later thresholds and
  // perturbations. So two pumps with one seed part only where their roundings differ.
  Random stream(random_.bits());
  parts_.rounding->round(columns_, target_, stream, budget);
  // These do not count in the distance, but with them the target may be a solution already.
  for (const Column j : other_integers_) target_[j] = std::rint(target_[j]);
}

/// The search begins at the row that was violated last, so it usually ends at once.
bool Pump::target_satisfies_rows(Budget& budget) {
  const lp::LinearProgram& program = problem_.model().relaxation;
  const SparseMatrix& rows = problem_.rows();
  for (Index checked = 0; checked < rows.size(); ++checked) {
    const Row i = last_violated_;
    const double activity = rows[i].dot(target_);
    budget.spend(work::kUpdate + rows[i].size());
    if (activity < program.row_lower[i] - mip::kFeasibilityTolerance ||
        activity > program.row_upper[i] + mip::kFeasibilityTolerance) {
      return false;
    }
    last_violated_ = i + 1 < rows.size() ? i + 1 : 0;
  }
  return true;
}

void Pump::escape_cycle(Budget& budget) {
  const auto key = [this] {
    return History::key(columns_, target_, parts_.distance.objective_share());
  };
  History::Key current = key();
  if (history_.find(current) == History::Visit::same_as_last) {
    has_flipped_ = shake(parts_.flip.get(), budget);
    current = key();
  }
  if (history_.find(current) != History::Visit::first || stalled_rounds_ >= patience_) {
    has_restarted_ = shake(parts_.restart.get(), budget);
    current = key();
    stalled_rounds_ = 0;
    distance_at_last_gain_ = kInfinity;
  }
  history_.add(current);
}

bool Pump::shake(Perturbation* perturbation, Budget& budget) {
  if (perturbation == nullptr) return false;
  perturbation->shake(columns_, point_, target_, random_);
  budget.spend(work::kScatter * size_of(columns_));
  return true;
}

void Pump::measure() {
  const std::span<const double> projected = projection_.point();
  point_.assign(projected.begin(), projected.end());
  distance_ = 0;
  is_integral_ = true;
  for (const Column j : columns_) {
    distance_ += std::abs(point_[j] - target_[j]);
    is_integral_ = is_integral_ && mip::is_integral(point_[j]);
  }
  ++stalled_rounds_;
  if (distance_ < kGain * distance_at_last_gain_) {
    distance_at_last_gain_ = distance_;
    stalled_rounds_ = 0;
  }
}

}  // namespace foothold::heuristics
