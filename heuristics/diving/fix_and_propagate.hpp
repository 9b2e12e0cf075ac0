#pragma once

#include <cstdint>

#include "diving/fixing_search.hpp"
#include "options/option_table.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

struct FixAndPropagateOptions {
  double effort = 1;
};

void declare(OptionTable& table, FixAndPropagateOptions& options);

/// Runs a FixingSearch with the archive's points as its guides, offers its solutions, and leaves
/// its failures as near misses until there is an incumbent.
class FixAndPropagate final : public Heuristic {
 public:
  FixAndPropagate(const Context& context, const FixAndPropagateOptions& options);

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override { return search_.iterations(); }

 private:
  void pass_on_news();

  Context context_;
  FixingSearch search_;
  std::int64_t attempts_ = 0;
};

}  // namespace foothold::heuristics
