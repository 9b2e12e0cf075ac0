#include "portfolio/start.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include "foothold/mip/verifier.hpp"
#include "local_branching/elastic_model.hpp"
#include "search/nearest_point.hpp"
#include "search/text.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {
namespace {

constexpr std::string_view kStartSource = "start";
// Each search around the start gets about two seconds, and at most a quarter of the work left.
constexpr Work kStartWork = 1'000'000'000;
constexpr Work kSearchesPerWorkLimit = 4;
constexpr std::int64_t kStartNodes = 500;
constexpr Index kNamedRows = 20;

/// The start must have a value for every column.
std::vector<double> as_point(const SparseVector& start) {
  std::vector<double> point(start.size());
  for (const auto [j, value] : start) point[j] = value;
  return point;
}

/// One violation of an infeasible point.
std::string describe(const mip::Model& model, const mip::Verdict& verdict) {
  const auto text = [](std::string what, const mip::Violation& violation) {
    return what.append(" by ").append(to_text(violation.amount));
  };
  const auto of_column = [&](const std::string& what, const mip::Violation& violation) {
    return text(what + model.column_name(violation.place), violation);
  };
  if (!verdict.bound.tolerated) return of_column("a bound of ", verdict.bound);
  if (!verdict.integrality.tolerated) return of_column("the integrality of ", verdict.integrality);
  if (!verdict.row.tolerated) return text("row " + model.row_name(verdict.row.place), verdict.row);
  if (!verdict.semi_continuous.tolerated) {
    return of_column("the semi-continuity of ", verdict.semi_continuous);
  }
  return verdict.ordered_set.tolerated ? text("an indicator row", verdict.indicator)
                                       : text("an ordered set", verdict.ordered_set);
}

class StartSearch {
 public:
  StartSearch(const mip::Model& model, const Options& options, SolutionPool& pool,
              Reporter& reporter, Budget& budget)
      : model_(model), options_(options), pool_(pool), reporter_(reporter), budget_(budget) {}

  std::int64_t run() {
    const SparseVector& start = options_.start;
    SparseVector integers;
    for (const auto [j, value] : start) {
      if (model_.is_integer(j)) integers.add(j, std::rint(value));
    }
    if (start.size() == model_.column_count()) {
      offer_whole_point();
    } else {
      search(fixing(start));
      if (integers.size() > 0 && integers.size() < start.size()) search(fixing(integers));
      if (!pool_.has_incumbent()) warn("no solution with the start's values was found");
    }
    search(nearest_point_sub_mip(model_, (integers.size() > 0 ? integers : start).view()));
    if (!pool_.has_incumbent()) warn("no solution near the start was found");
    return iterations_;
  }

 private:
  void warn(const std::string& line) { reporter_.log(line, LogLevel::warning); }

  void offer_whole_point() {
    std::vector<double> point = as_point(options_.start);
    const mip::Verdict verdict = mip::verify(model_, point);
    if (!verdict.feasible()) warn("the start violates " + describe(model_, verdict));
    if (!verdict.row.tolerated) name_violated_rows(point, verdict);
    pool_.offer(std::move(point), kStartSource, budget_);
  }

  /// Those that the warning about the worst violation has not named.
  void name_violated_rows(std::span<const double> point, const mip::Verdict& verdict) {
    std::vector<RowExcess> rows = violations(model_, point);
    if (verdict.bound.tolerated && verdict.integrality.tolerated) {
      std::erase_if(rows, [&](const RowExcess& row) { return row.row == verdict.row.place; });
    }
    for (Index k = 0; k < std::min(size_of(rows), kNamedRows); ++k) {
      warn("the start violates row " + model_.row_name(rows[k].row) + " by " +
           to_text(rows[k].below + rows[k].above));
    }
    if (size_of(rows) > kNamedRows) {
      warn("the start violates " + std::to_string(size_of(rows) - kNamedRows) + " more rows");
    }
  }

  [[nodiscard]] mip::SubMip fixing(const SparseVector& values) const {
    mip::SubMip sub_mip;
    for (const auto [j, value] : values) {
      sub_mip.fix(j, model_.is_integer(j) ? std::rint(value) : value);
    }
    return sub_mip;
  }

  /// Does nothing once there is an incumbent.
  void search(mip::SubMip sub_mip) {
    if (pool_.has_incumbent() || !budget_.remains()) return;
    sub_mip.options.node_limit = kStartNodes;
    sub_mip.options.seed = options_.seed;
    Budget slice = budget_.slice(std::min(kStartWork, budget_.work_left() / kSearchesPerWorkLimit));
    mip::SubMipResult result = mip::solve_sub_mip(model_, sub_mip, slice);
    iterations_ += result.statistics.iterations;
    if (result.solutions.empty()) return;
    std::vector<double>& point = result.solutions.back().point;
    point.resize(model_.column_count());
    pool_.offer(std::move(point), kStartSource, budget_);
  }

  const mip::Model& model_;
  const Options& options_;
  SolutionPool& pool_;
  Reporter& reporter_;
  Budget& budget_;
  std::int64_t iterations_ = 0;
};

}  // namespace

void validate_start(const mip::Model& model, const SparseVector& start) {
  const auto fail = [](const std::string& cause) {
    throw std::invalid_argument("invalid start: " + cause);
  };
  if (start.values.size() != start.indices.size()) {
    fail("it has different numbers of indices and values");
  }
  std::vector<bool> seen(model.column_count());
  for (const auto [j, value] : start) {
    if (j < 0 || j >= model.column_count()) fail("there is no column " + std::to_string(j));
    if (seen[j]) fail("column " + model.column_name(j) + " has two values");
    if (!std::isfinite(value)) fail("the value of " + model.column_name(j) + " is not finite");
    seen[j] = true;
  }
}

std::int64_t use_start(const mip::Model& model, const Options& options, SolutionPool& pool,
                       Reporter& reporter, Budget& budget) {
  return StartSearch(model, options, pool, reporter, budget).run();
}

void leave_start_to_be_mended(const Stage& stage, const Problem& problem, Archive& archive) {
  const SparseVector& start = stage.options.start;
  if (stage.pool.has_incumbent() || start.size() != stage.original.column_count()) return;
  archive.add_near_miss(rounded(problem.model(), problem.reduce(as_point(start))));
}

}  // namespace foothold::heuristics
