#pragma once

#include <cstdint>
#include <optional>

#include "options/option_table.hpp"
#include "search/heuristic.hpp"
#include "tree/tree.hpp"

namespace foothold::heuristics {

/// Declares the switches of the tree, of its cuts and of presolve.
void declare(OptionTable& table, mip::TreeOptions& options);

/// Branch-and-bound as a heuristic: it takes the pool's incumbent, and gives it solutions and
/// bounds.
class TreeSearch final : public Heuristic {
 public:
  TreeSearch(const Context& context, mip::TreeOptions options);

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override { return tree_.statistics().iterations; }

 private:
  mip::Acceptance accept(std::span<const double> point, Budget& budget);

  Context context_;
  mip::Tree tree_;
  bool has_root_ = false;
};

}  // namespace foothold::heuristics
