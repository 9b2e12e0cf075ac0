#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "memory/memory.hpp"
#include "search/heuristic.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {

/// Old solutions are starts, to the caller.
inline constexpr std::string_view kOldSolutionSource = "start";

/// An old solution within the model's bounds, with its integers rounded and its new columns as near
/// to zero as they may be.
[[nodiscard]] std::vector<double> fitted(const mip::Model& model, std::span<const double> old);

/// Offers those that still hold when they are fitted, the best first.
void offer_old_solutions(const Memory& memory, SolutionPool& pool, Budget& budget);

/// Adapts old solutions to the changed model, by sub-MIPs that keep their integers except near the
/// *damage*: the new columns, and the rows that are now violated. At first only the new integers
/// are free, for one old solution after another until one serves. Then the free part doubles for as
/// long as the sub-MIPs are solved quickly, each around the best point so far.
class Mending final : public Heuristic {
 public:
  /// The memory must have solutions, and stay as it is.
  Mending(const Context& context, const Memory* memory);

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override { return search_.iterations(); }

 private:
  void survey(std::span<const double> old, Budget& budget);
  void begin(Budget& budget);
  void search(Budget& budget);
  void end();
  /// Whether an old solution has led to one of this model.
  [[nodiscard]] bool has_solution() const;
  bool accept(std::span<const double> point, Budget& budget);

  Context context_;
  const Memory& memory_;
  Random random_;
  mip::SubMip search_;
  Index surveys_ = 0;
  std::vector<double> center_;
  std::vector<Column> order_;  // The integers, the farthest from the damage first.
  Index free_count_ = 0;
  Work patience_ = 0;
  Work work_without_gain_ = 0;
  bool has_damage_ = false;
  bool has_accepted_ = false;
  bool is_finished_ = false;
};

}  // namespace foothold::heuristics
