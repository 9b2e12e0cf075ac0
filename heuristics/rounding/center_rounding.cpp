#include <cstdint>
#include <optional>
#include <vector>

#include "line_search/cutting_center.hpp"
#include "line_search/line_search.hpp"
#include "search/staged_heuristic.hpp"

namespace foothold::heuristics {
namespace {

struct CenterRoundingOptions {
  int rounds = 50;
  LineOptions line = {.segment = {.from = 0, .to = 1, .reach = 10'000}, .propagation = false};
};

void declare(OptionTable& table, CenterRoundingOptions& options) {
  table.add_integer("rounds", options.rounds, 1, kLargestCount, "The most centres.");
  declare(table, options.line);
}

/// Rounds along the line from the relaxation's optimum to its analytic centre, cuts the rows that
/// the centre's rounding violates, recentres and repeats (Naoum-Sawaya and Elhedhli 2011). After a
/// new incumbent it begins anew, on the points that are no worse.
class CenterRounding final : public StagedHeuristic<CenterRounding> {
 public:
  CenterRounding(const Context& context, const CenterRoundingOptions& options)
      : StagedHeuristic(context), options_(options) {}

  [[nodiscard]] std::int64_t iterations() const override {
    return search_ ? search_->iterations() : 0;
  }

 private:
  void begin(lp::Status /*status*/, Budget& /*budget*/) override {
    search_.emplace(context_, options_.line);
    begin_anew();
  }

  void begin_anew() {
    cutoff_ = context_.pool.objective();
    center_.emplace(context_.problem, cutoff_);
    go_to(&CenterRounding::find_center);
  }

  void find_center(Budget& budget) {
    const lp::Status status = center_->solve(budget);
    if (status == lp::Status::interrupted) return;
    const std::span<const double> vertex = root().values();
    // Without a centre the vertex's own rounding is still worth a try, as the last.
    const std::span<const double> end = status == lp::Status::optimal ? center_->values() : vertex;
    rounds_ = status == lp::Status::optimal ? rounds_ + 1 : options_.rounds;
    std::vector<double> direction(vertex.size());
    for (Column j = 0; j < size_of(vertex); ++j) direction[j] = end[j] - vertex[j];
    search_->begin(vertex, direction, budget);
    go_to(&CenterRounding::walk);
  }

  void walk(Budget& budget) {
    if (!search_->walk(budget)) return;
    if (rounds_ >= options_.rounds) return finish();
    if (context_.pool.objective() < cutoff_) return begin_anew();
    if (!center_->cut(center_->values(), budget)) return finish();
    go_to(&CenterRounding::find_center);
  }

  CenterRoundingOptions options_;
  int rounds_ = 0;
  double cutoff_ = kInfinity;  // The centre's.
  std::optional<CuttingCenter> center_;
  std::optional<LineSearch> search_;
};

}  // namespace

Recipe center_rounding() {
  return recipe<CenterRounding>(
      "center-rounding",
      "Rounds towards the analytic centre, and recentres (Naoum-Sawaya and Elhedhli 2011).",
      CenterRoundingOptions{});
}

}  // namespace foothold::heuristics
