// foothold_walks PIVOT_LIMIT METHOD PRICING MODEL... solves each relaxation three times as
// `foothold pivots` does: untouched, watched, and pivot by pivot while its duals and its tableau
// are read. The exit code is 1 if the paths differ, or if a primal vertex of phase 2 is infeasible
// or worse than the one before.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <exception>
#include <iostream>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "foothold/io/model_file.hpp"
#include "foothold/lp/simplex.hpp"
#include "foothold/mip/verifier.hpp"
#include "report/record/study_options.hpp"

namespace {

using namespace foothold;

// A rise is measured against the size of the objective's terms, or 1.
constexpr double kObjectiveNoise = 1e-9;
// Reading the tableau can cost a copy of it.
constexpr std::int64_t kStepsBetweenTableaus = 50;

struct Walk {
  std::vector<std::pair<lp::Variable, lp::Variable>> pivots;
  std::int64_t vertices = 0;  ///< Primal ones of phase 2.
  std::int64_t infeasible = 0;
  std::int64_t rises = 0;
  double largest_violation = 0;
  double largest_rise = 0;
  double objective = kInfinity;

  void judge(const mip::Model& model, const lp::Pivot& pivot) {
    ++vertices;
    const mip::Verdict verdict = mip::verify(model, pivot.point);
    infeasible += verdict.feasible() ? 0 : 1;
    largest_violation = std::max({largest_violation, verdict.bound.amount, verdict.row.amount});
    const double rise = (pivot.objective - objective) / std::max(1.0, std::abs(pivot.objective));
    rises += rise > kObjectiveNoise ? 1 : 0;
    largest_rise = std::max(largest_rise, rise);
    objective = pivot.objective;
  }
};

void read_everything(lp::Simplex& simplex, lp::Variable last_entering) {
  static_cast<void>(simplex.solution());
  if (simplex.iterations() % kStepsBetweenTableaus != 0) return;
  static_cast<void>(simplex.dual_bound());
  static_cast<void>(simplex.cost_range(0));
  SparseVector row;
  if (simplex.status(last_entering) == lp::BasisStatus::basic) {
    simplex.tableau_row(last_entering, row);
  }
}

bool examine(const std::string& path, lp::Method method, lp::Pricing pricing, std::int64_t limit) {
  mip::Model model = io::read_model(path);
  std::ranges::fill(model.column_types, mip::ColumnType::continuous);
  lp::Simplex untouched(model.relaxation, report::study_options(pricing));
  lp::Simplex watched = untouched;
  lp::Simplex stepped = untouched;
  Budget budget;

  Walk walk;
  watched.set_observer([&](const lp::Pivot& pivot) {
    walk.pivots.emplace_back(pivot.entering, pivot.leaving);
    if (method == lp::Method::primal && pivot.phase == 2) walk.judge(model, pivot);
    return true;
  });
  const lp::Status status = watched.solve(budget, method, limit);

  decltype(walk.pivots) steps;
  stepped.set_observer([&](const lp::Pivot& pivot) {
    steps.emplace_back(pivot.entering, pivot.leaving);
    return false;
  });
  while (stepped.solve(budget, method) == lp::Status::interrupted && stepped.iterations() < limit) {
    read_everything(stepped, steps.back().first);
  }
  const bool is_same = untouched.solve(budget, method, limit) == status && steps == walk.pivots &&
                       untouched.iterations() == watched.iterations() &&
                       std::ranges::equal(untouched.values(), watched.values());

  const bool has_ended = status == lp::Status::optimal || watched.iterations() == limit;
  const bool holds = is_same && has_ended && walk.infeasible == 0 && walk.rises == 0;
  std::cout << (holds ? "ok    " : "FAULT ") << path << ": " << watched.iterations() << " pivots"
            << (status == lp::Status::optimal ? "" : ", no optimum")
            << (is_same ? "" : ", OTHER PATHS") << "; of " << walk.vertices << " vertices "
            << walk.infeasible << " infeasible (" << walk.largest_violation << ") and "
            << walk.rises << " worse (" << walk.largest_rise << ")\n";
  return holds;
}

}  // namespace

int main(int count, char** words) {
  try {
    const std::vector<std::string> arguments(words + 1, words + count);
    if (arguments.size() >= 4) {
      const lp::Method method = arguments[1] == "dual" ? lp::Method::dual : lp::Method::primal;
      const lp::Pricing pricing = report::pricing_named(arguments[2]);
      bool all_hold = true;
      for (const std::string& path : std::span(arguments).subspan(3)) {
        all_hold &= examine(path, method, pricing, std::stoll(arguments[0]));
      }
      return all_hold ? 0 : 1;
    }
    std::cerr << "usage: foothold_walks PIVOT_LIMIT METHOD PRICING MODEL...\n";
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
  }
  return 2;
}
