#include "foothold/lp/center.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "base/infinite_bounds.hpp"
#include "base/program_checks.hpp"
#include "base/random.hpp"
#include "interior/centering.hpp"
#include "interior/certificates.hpp"
#include "interior/cone_search.hpp"
#include "interior/hidden_equations.hpp"
#include "interior/variables.hpp"

namespace foothold::lp {
namespace {

// A vertex is on a bound if it is this near, relative to 1 + |bound|.
constexpr double kTightness = 1e-9;

// What a check of a solution allows, in the units of the program as given.
constexpr double kFeasibility = 1e-6;

}  // namespace

/// Newton's method alone finds the centre of a bounded region without hidden equations, and is
/// tried first. If slacks vanish, they are tested as hidden equations. If some run away, the
/// recession cone shows which have no limit. Newton's method is then tried again.
///
/// When that gets nowhere, the simplex method finds a vertex. The hidden equations are the sides
/// that are tight there and along every feasible direction.
class AnalyticCenter::Search {
 public:
  Search(const LinearProgram& program, int threads) : region_(checked(program)), threads_(threads) {
    remove_huge_bounds(region_);
    std::fill(region_.cost.begin(), region_.cost.end(), 0.0);
    potential_.weights.assign(variable_count(program), 1.0);
    forget_shape();
  }

  Status solve(Budget& budget) {
    while (stage_ != Stage::done) {
      const Status status = budget.remains() ? run_stage(budget) : Status::interrupted;
      if (status == Status::interrupted) return status;
      if (status == Status::optimal) continue;
      stage_ = Stage::done;
      // Fixing sides that were only nearly tight may have emptied the region.
      outcome_ = known_.feasible ? Status::failed : status;
    }
    return outcome_;
  }

  void set_weight(Variable variable, double weight) {
    if (variable < 0 || variable >= variable_count(region_) || !(weight > 0) ||
        std::isinf(weight)) {
      throw std::invalid_argument("a centre's weight must be positive, and for a column or row");
    }
    potential_.weights[variable] = weight;
    if (potential_.charges[variable] != 0) potential_.charges[variable] = weight;
    centering_.reset();
    if (stage_ != Stage::done || outcome_ == Status::infeasible) return;
    if (outcome_ == Status::failed) return forget_shape();
    stage_ = Stage::newton;
  }

  void add_rows(const SparseMatrix& rows, std::span<const double> lower,
                std::span<const double> upper) {
    check_vectors(rows, region_.column_count(), "column", {lower, upper});
    region_.add_rows(rows, lower, upper);
    remove_huge_bounds(region_);
    potential_.weights.resize(variable_count(region_), 1.0);
    forget_shape();
  }

  [[nodiscard]] std::span<const double> values() const { return center_; }
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

 private:
  enum class Stage : std::uint8_t {
    hopeful_newton,
    suspects,
    rays,
    vertex,
    equations,
    newton,
    done
  };

  /// Hidden equations stay what they are when rows are added; rays may not.
  void forget_shape() {
    potential_.charges.assign(variable_count(region_), 0.0);
    centering_.reset();
    simplex_.reset();
    cone_.reset();
    suspects_.reset();
    known_ = {};
    stage_ = Stage::hopeful_newton;
    for (Variable variable = 0; variable < variable_count(region_); ++variable) {
      const Interval bounds = bounds_of(region_, variable);
      if (!(bounds.upper - bounds.lower >= 0)) stage_ = Stage::vertex;
    }
  }

  /// `optimal` means that the stage has ended and chosen the next.
  Status run_stage(Budget& budget) {
    switch (stage_) {
      case Stage::suspects: return test_suspects(budget);
      case Stage::vertex: return find_vertex(budget);
      case Stage::equations: return find_equations(budget);
      case Stage::rays: return find_rays(budget);
      default: return find_center(budget);
    }
  }

  Status find_center(Budget& budget) {
    const bool hopeful = stage_ == Stage::hopeful_newton;
    if (!centering_) {
      centering_.emplace(region_, potential_, Centering::Start{center_, centered_rows_}, !hopeful,
                         threads_);
    }
    const int before = centering_->iterations();
    Status status = centering_->run(budget);
    iterations_ += centering_->iterations() - before;
    if (status == Status::interrupted) return status;
    std::vector<double> point = centering_->values();
    if (status == Status::optimal && !is_feasible(region_, point, kFeasibility)) {
      status = Status::failed;
    }
    if (status == Status::optimal) {
      center_ = std::move(point);
      centered_rows_ = region_.row_count();
      outcome_ = largest_magnitude(potential_.charges) > 0 ? Status::unbounded : Status::optimal;
      stage_ = Stage::done;
    } else if (std::vector<Side> sides = centering_->vanishing_sides(); hopeful && !sides.empty()) {
      suspects_.emplace(region_, std::move(sides), threads_);
      stage_ = Stage::suspects;
    } else {
      stage_ = known_.rays ? Stage::vertex : Stage::rays;
    }
    centering_.reset();
    return hopeful ? Status::optimal : status;
  }

  Status test_suspects(Budget& budget) {
    const Status status = suspects_->run(budget);
    if (status == Status::interrupted || status == Status::infeasible) return status;
    stage_ = Stage::vertex;
    if (status == Status::optimal) {
      for (const Side& side : suspects_->sides()) {
        set_bounds(region_, side.variable, {side.bound, side.bound});
      }
      known_.feasible = true;
      stage_ = Stage::hopeful_newton;
    }
    suspects_.reset();
    return Status::optimal;
  }

  Status find_vertex(Budget& budget) {
    if (!simplex_) {
      // Without costs every dual pivot is degenerate. These lead to a bound, so there is an
      // optimum.
      simplex_.emplace(region_);
      Random random;
      for (Column column = 0; column < region_.column_count(); ++column) {
        const auto [lower, upper] = bounds_of(region_, column);
        const double sign = std::isfinite(lower) ? 1 : std::isfinite(upper) ? -1 : 0;
        simplex_->set_cost(column, sign * random.uniform(1, 2));
      }
    }
    const Status status = simplex_->solve(budget);
    if (status != Status::optimal) return status == Status::unbounded ? Status::failed : status;
    known_.feasible = true;
    vertex_ = with_activities(region_, simplex_->values());
    simplex_.reset();
    stage_ = Stage::equations;
    return status;
  }

  /// The directions that respect the bounds for which `counts(variable, bound, sign)` holds.
  template <class Counts>
  [[nodiscard]] LinearProgram cone_of(Counts counts) const {
    LinearProgram cone = region_;
    for (Variable variable = 0; variable < variable_count(region_); ++variable) {
      const auto [lower, upper] = bounds_of(region_, variable);
      const bool fixed = lower >= upper;
      set_bounds(cone, variable,
                 {fixed || (std::isfinite(lower) && counts(variable, lower, 1)) ? 0 : -kInfinity,
                  fixed || (std::isfinite(upper) && counts(variable, upper, -1)) ? 0 : kInfinity});
    }
    return cone;
  }

  Status find_equations(Budget& budget) {
    const auto is_tight = [&](Variable variable, double bound, double sign) {
      return std::isfinite(bound) &&
             sign * (vertex_[variable] - bound) <= kTightness * (1 + std::abs(bound));
    };
    if (!cone_) cone_.emplace(cone_of(is_tight));
    const Status status = cone_->run(budget);
    if (status != Status::optimal) return status;
    for (Variable variable = 0; variable < variable_count(region_); ++variable) {
      const auto [lower, upper] = bounds_of(region_, variable);
      const bool on_lower = is_tight(variable, lower, 1);
      if (cone_->can_leave_zero(variable) && !(on_lower && is_tight(variable, upper, -1))) continue;
      set_bounds(region_, variable, on_lower ? Interval{lower, lower} : Interval{upper, upper});
    }
    cone_.reset();
    known_.equations = true;
    stage_ = known_.rays ? Stage::newton : Stage::rays;
    return status;
  }

  Status find_rays(Budget& budget) {
    if (!cone_) cone_.emplace(cone_of([](Variable, double, double) { return true; }));
    const Status status = cone_->run(budget);
    if (status != Status::optimal) return status;
    for (Variable variable = 0; variable < variable_count(region_); ++variable) {
      const auto [lower, upper] = bounds_of(region_, variable);
      const bool grows = std::isinf(lower) != std::isinf(upper) && cone_->can_leave_zero(variable);
      potential_.charges[variable] = grows ? potential_.weights[variable] : 0;
    }
    cone_.reset();
    known_.rays = true;
    const bool found = largest_magnitude(potential_.charges) > 0;
    stage_ = known_.equations ? Stage::newton : found ? Stage::hopeful_newton : Stage::vertex;
    return status;
  }

  LinearProgram region_;  // With the hidden equations found so far made explicit.
  Centering::Potential potential_;
  int threads_;

  Stage stage_ = Stage::hopeful_newton;
  Status outcome_ = Status::failed;
  struct {
    bool feasible = false;
    bool equations = false;
    bool rays = false;
  } known_;
  std::optional<Centering> centering_;
  std::optional<HiddenEquations> suspects_;
  std::optional<Simplex> simplex_;
  std::optional<ConeSearch> cone_;
  std::vector<double> vertex_;

  std::vector<double> center_;
  Index centered_rows_ = 0;
  std::int64_t iterations_ = 0;
};

AnalyticCenter::AnalyticCenter(const LinearProgram& program, int threads)
    : search_(std::make_unique<Search>(program, threads)) {}
AnalyticCenter::AnalyticCenter(AnalyticCenter&& other) noexcept = default;
AnalyticCenter& AnalyticCenter::operator=(AnalyticCenter&& other) noexcept = default;
AnalyticCenter::~AnalyticCenter() = default;

Status AnalyticCenter::solve(Budget& budget) { return search_->solve(budget); }

void AnalyticCenter::set_weight(Variable variable, double weight) {
  search_->set_weight(variable, weight);
}

void AnalyticCenter::add_rows(const SparseMatrix& rows, std::span<const double> lower,
                              std::span<const double> upper) {
  search_->add_rows(rows, lower, upper);
}

std::span<const double> AnalyticCenter::values() const { return search_->values(); }
std::int64_t AnalyticCenter::iterations() const { return search_->iterations(); }

}  // namespace foothold::lp
