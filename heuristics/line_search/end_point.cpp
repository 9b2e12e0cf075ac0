#include "line_search/end_point.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/random.hpp"
#include "base/work_costs.hpp"
#include "line_search/cutting_center.hpp"

namespace foothold::heuristics {
namespace {

// Cuts slow the centre down. They are dropped once they outnumber both this and the model's rows.
constexpr Index kLeastCutLimit = 100;
// How far a random end point may lie on a side that has no bound.
constexpr double kUnboundedRoom = 1;
constexpr std::uint64_t kEndPointStream = 2;  // The pump and the walk have 0 and 1.

class ConicEnd final : public EndPoint {
 public:
  explicit ConicEnd(const Problem& problem) : problem_(problem) {}

  bool aim(std::span<const double> point, std::span<double> direction, Budget& budget) override {
    std::ranges::fill(direction, 0.0);
    for (const auto [i, shortfall] : shortfalls_of_rounding(problem_, point, budget)) {
      const SparseView row = problem_.rows()[i];
      double squared_norm = 0;
      for (const Entry entry : row) squared_norm += entry.value * entry.value;
      if (squared_norm == 0) continue;
      const double distance = shortfall / std::sqrt(squared_norm);
      for (const auto [j, entry] : row) direction[j] += distance * entry;
      budget.spend(work::kUpdate * row.size());
    }
    return true;
  }

 private:
  const Problem& problem_;
};

class CenterEnd final : public EndPoint {
 public:
  CenterEnd(const Problem& problem, bool weighted)
      : problem_(problem), weighted_(weighted), center_(problem) {}

  bool aim(std::span<const double> point, std::span<double> direction, Budget& budget) override {
    if (weighted_ && status_ == lp::Status::optimal) {
      if (center_->added_rows() > std::max(kLeastCutLimit, problem_.model().row_count())) {
        center_.emplace(problem_);
      }
      center_->cut(point, budget);
    }
    status_ = center_->solve(budget);
    const bool has_failed = status_ != lp::Status::optimal && status_ != lp::Status::interrupted;
    if (has_failed && center_->added_rows() > 0) {
      center_.emplace(problem_);
      status_ = center_->solve(budget);
    }
    if (status_ == lp::Status::interrupted) return false;
    const std::span<const double> end = center_->values().empty() ? point : center_->values();
    for (Column j = 0; j < size_of(point); ++j) direction[j] = end[j] - point[j];
    budget.spend(size_of(point));
    return true;
  }

 private:
  const Problem& problem_;
  bool weighted_;
  std::optional<CuttingCenter> center_;
  lp::Status status_ = lp::Status::optimal;
};

class RandomEnd final : public EndPoint {
 public:
  RandomEnd(const Problem& problem, std::uint64_t seed)
      : program_(problem.model().relaxation), random_(seed, kEndPointStream) {}

  bool aim(std::span<const double> point, std::span<double> direction, Budget& budget) override {
    const auto room = [](double gap) { return std::isinf(gap) ? kUnboundedRoom : gap; };
    for (Column j = 0; j < size_of(point); ++j) {
      direction[j] = random_.uniform(-room(point[j] - program_.column_lower[j]),
                                     room(program_.column_upper[j] - point[j]));
    }
    budget.spend(work::kScatter * size_of(point));
    return true;
  }

 private:
  const lp::LinearProgram& program_;
  Random random_;
};

}  // namespace

std::unique_ptr<EndPoint> make_end_point(const Problem& problem, EndPoint::Kind kind,
                                         std::uint64_t seed) {
  switch (kind) {
    case EndPoint::Kind::center: return std::make_unique<CenterEnd>(problem, false);
    case EndPoint::Kind::weighted_center: return std::make_unique<CenterEnd>(problem, true);
    case EndPoint::Kind::random: return std::make_unique<RandomEnd>(problem, seed);
    case EndPoint::Kind::conic: break;
  }
  return std::make_unique<ConicEnd>(problem);
}

}  // namespace foothold::heuristics
