#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "neighborhoods/cheap_search.hpp"
#include "neighborhoods/fixer.hpp"
#include "neighborhoods/neighborhood_kinds.hpp"
#include "options/option_table.hpp"
#include "search/bandit.hpp"
#include "search/heuristic.hpp"
#include "tree/sub_mip.hpp"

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
  [[nodiscard]] std::int64_t iterations() const override { return search_.iterations(); }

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
  void set_goal(std::span<const double> center, mip::ModelChanges& changes);
  void begin_cheap_search(std::span<const double> center, Budget& budget);
  double free_share(const FixingOrder& order);
  void search(Budget& budget);
  bool accept(std::span<const double> point, Budget& budget);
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
  mip::SubMip search_;
  Archive::Point near_miss_;
  double patience_ = 0;
  Work total_work_ = 0;
  bool is_finished_ = false;

  // The present neighbourhood.
  Index kind_ = kNone;
  bool is_whole_ = false;             // It fixes nothing.
  std::vector<Archive::Point> held_;  // What its landmarks refer to.
  std::optional<CheapSearch> cheap_search_;
  Work spent_ = 0;
  Work set_up_work_ = 0;
  Work last_gain_at_ = 0;
  double gain_ = 0;
};

}  // namespace foothold::heuristics
