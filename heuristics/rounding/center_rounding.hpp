#pragma once

#include <cstdint>
#include <optional>

#include "line_search/cutting_center.hpp"
#include "line_search/line_search.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

struct CenterRoundingOptions {
  int rounds = 50;
  LineOptions line = {.segment = {.from = 0, .to = 1, .reach = 10'000}, .propagation = false};
};

void declare(OptionTable& table, CenterRoundingOptions& options);

/// Rounds along the line from the relaxation's optimum to its analytic centre, cuts the rows that
/// the centre's rounding violates, recentres and repeats (Naoum-Sawaya and Elhedhli 2011). After a
/// new incumbent it begins anew, on the points that are no worse.
class CenterRounding final : public Heuristic {
 public:
  CenterRounding(const Context& context, const CenterRoundingOptions& options)
      : context_(context), options_(options) {}

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override {
    return search_ ? search_->iterations() : 0;
  }

 private:
  enum class Stage : std::uint8_t { relaxation, centering, walking, done };

  void solve_relaxation(Budget& budget);
  void begin_anew();
  void find_center(Budget& budget);
  void walk(Budget& budget);

  Context context_;
  CenterRoundingOptions options_;
  Stage stage_ = Stage::relaxation;
  int rounds_ = 0;
  double cutoff_ = kInfinity;  // The centre's.
  std::optional<CuttingCenter> center_;
  std::optional<LineSearch> search_;
};

}  // namespace foothold::heuristics
