#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "neighborhoods/fixer.hpp"
#include "neighborhoods/neighborhood_kinds.hpp"
#include "neighborhoods/sub_model.hpp"
#include "neighborhoods/sub_search.hpp"
#include "options/option_table.hpp"
#include "search/bandit.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

struct LnsOptions {
  std::vector<Index> left_out;  ///< Places in `neighborhood_kinds`.
  double effort = 1;
};

void declare(OptionTable& table, LnsOptions& options);

/// Adaptive large neighbourhood search (after Hendel 2022). A bandit chooses the kind of the next
/// neighbourhood. All sub-MIPs have a limit on their work without a gain, which rises while they
/// fail; each kind's size grows while its sub-MIPs end within that limit, and shrinks otherwise.
class Lns final : public Heuristic {
 public:
  Lns(const Context& context, LnsOptions options);

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override {
    return iterations_ + (search_ ? search_->statistics().iterations : 0);
  }

 private:
  /// What one kind has learned.
  struct Size {
    double scale = 0;    ///< Zero before its first neighbourhood.
    double step = 2;     ///< The factor by which the scale changes next.
    double stretch = 1;  ///< Of the limit on work.
    bool has_grown = true;
  };

  bool choose_kind();
  Landmarks find_landmarks();
  void begin(Budget& budget);
  SubSearch::Plan plan_search(std::span<const double> center);
  void set_goal(SubSearch::Plan& plan);
  double free_share(const FixingOrder& order);
  void search(Budget& budget);
  bool accept(std::span<const double> values, Budget& budget);
  void adapt_size(bool is_exhausted);
  void end(bool is_exhausted);
  [[nodiscard]] Work allowance() const;

  Context context_;
  LnsOptions options_;
  bool has_continuous_;
  Random random_;
  Bandit bandit_;
  std::vector<Size> sizes_;
  std::optional<Fixer> fixer_;
  mip::Pseudocosts pseudocosts_;
  Archive::Point near_miss_;
  double patience_ = 0;
  Work total_work_ = 0;
  std::int64_t iterations_ = 0;
  bool is_finished_ = false;

  // The present neighbourhood.
  Index kind_ = kNone;
  bool is_whole_ = false;             // It fixes nothing.
  std::vector<Archive::Point> held_;  // What its landmarks refer to.
  std::optional<SubModel> sub_model_;
  std::optional<SubSearch> search_;
  Work spent_ = 0;
  Work set_up_work_ = 0;
  Work last_gain_at_ = 0;
  double gain_ = 0;
};

}  // namespace foothold::heuristics
