#include "search/archive.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "foothold/mip/verifier.hpp"
#include "model/tolerances.hpp"

namespace foothold::heuristics {
namespace {

constexpr Index kSolutions = 12;
constexpr Index kRelaxedPoints = 6;
constexpr Index kNearMisses = 4;

/// A long point takes megabytes, so fewer of those are kept.
Index capacity(Index most, const std::vector<double>& point) {
  constexpr Index kMostValues = 1'500'000;
  return std::clamp(kMostValues / (size_of(point) + 1), 2, most);
}

Archive::Point share(std::span<const double> point) {
  return std::make_shared<const std::vector<double>>(point.begin(), point.end());
}

void keep_latest(std::vector<Archive::Point>& points, Archive::Point point, Index most) {
  if (size_of(points) == capacity(most, *point)) points.erase(points.begin());
  points.push_back(std::move(point));
}

std::shared_ptr<mip::LazyRows> lazy_rows_of(const Problem& problem, const RowGate* gate) {
  if (gate == nullptr) return nullptr;
  const mip::Presolved* map = problem.map();
  if (map == nullptr) return gate->rows();
  return std::make_shared<mip::LazyRows>(
      problem.model(), gate->rows(),
      [map](const mip::SparseRow& row) { return map->reduce_row(row.entries.view(), row.sides); });
}

}  // namespace

Archive::Archive(const Problem& problem, const SolutionPool& pool)
    : problem_(problem), pool_(pool), knowledge_(problem, lazy_rows_of(problem, pool.gate())) {}

void Archive::add_solution(std::span<const double> point) {
  const Solution solution{problem_.model().relaxation.objective(point), share(point)};
  const std::lock_guard lock(mutex_);
  insert(solution);
}

void Archive::insert(const Solution& solution) {
  const auto twin = std::find_if(solutions_.begin(), solutions_.end(), [&](const Solution& kept) {
    return have_same_integers(problem_.model(), *kept.point, *solution.point);
  });
  if (twin != solutions_.end()) {
    if (twin->objective <= solution.objective) return;
    solutions_.erase(twin);
  }
  // The newer of two equally good solutions goes first, so that searches drift along a plateau.
  const auto place = std::find_if(solutions_.begin(), solutions_.end(), [&](const Solution& kept) {
    return kept.objective >= solution.objective;
  });
  solutions_.insert(place, solution);
  if (size_of(solutions_) > capacity(kSolutions, *solution.point)) solutions_.pop_back();
}

std::vector<Archive::Solution> Archive::solutions() const {
  const std::lock_guard lock(mutex_);
  return solutions_;
}

Archive::Solution Archive::incumbent() {
  const double objective = pool_.objective();
  if (objective == kInfinity) return {};
  const double matching =
      objective + mip::kFeasibilityTolerance * std::max(1.0, std::abs(objective));
  const std::lock_guard lock(mutex_);
  if (!solutions_.empty() && solutions_[0].objective <= matching) return solutions_[0];
  if (image_.objective > objective) {
    const SolutionPool::Kept best = pool_.incumbent();
    image_ = {objective, share(problem_.reduce(*best.point))};
    // Another rank's find is a parent like our own, unless presolve has cut it off.
    if (best.finder != kNone && mip::verify(problem_.model(), *image_.point).feasible()) {
      insert({problem_.model().relaxation.objective(*image_.point), image_.point});
    }
  }
  return image_;
}

void Archive::set_guide(std::span<const double> point, std::span<const double> reduced_costs,
                        bool is_exact) {
  const std::lock_guard lock(mutex_);
  if (!guide_.is_exact) guide_ = {share(point), share(reduced_costs), is_exact};
}

Archive::Guide Archive::guide() const {
  const std::lock_guard lock(mutex_);
  return guide_;
}

void Archive::add_relaxed_point(std::span<const double> point) {
  const std::lock_guard lock(mutex_);
  keep_latest(relaxed_points_, share(point), kRelaxedPoints);
}

std::vector<Archive::Point> Archive::relaxed_points() const {
  const std::lock_guard lock(mutex_);
  return relaxed_points_;
}

void Archive::add_near_miss(std::span<const double> point) {
  const std::lock_guard lock(mutex_);
  keep_latest(near_misses_, share(point), kNearMisses);
}

Archive::Point Archive::take_near_miss() {
  const std::lock_guard lock(mutex_);
  if (near_misses_.empty()) return nullptr;
  Point point = std::move(near_misses_.back());
  near_misses_.pop_back();
  return point;
}

void Archive::merge(const Archive& other) {
  knowledge_.merge(other.knowledge_);
  const std::scoped_lock lock(mutex_, other.mutex_);
  for (const Solution& solution : other.solutions_) insert(solution);
  if (!guide_.is_exact && other.guide_.point) guide_ = other.guide_;
  for (const Point& point : other.relaxed_points_) {
    if (std::find(relaxed_points_.begin(), relaxed_points_.end(), point) == relaxed_points_.end()) {
      keep_latest(relaxed_points_, point, kRelaxedPoints);
    }
  }
}

}  // namespace foothold::heuristics
