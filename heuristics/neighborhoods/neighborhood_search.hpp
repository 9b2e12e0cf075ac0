#pragma once

#include <cstdint>
#include <optional>

#include "search/heuristic.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {

/// Branch-and-bound, in slices, on the problem with some columns fixed. It looks only for solutions
/// that beat the pool's, and offers each as it is found.
class NeighborhoodSearch {
 public:
  static constexpr std::int64_t kMostNodes = 1'000'000'000;

  struct Outcome {
    bool improved;   ///< It found a new incumbent.
    bool exhausted;  ///< It ended before its node limit.
  };

  explicit NeighborhoodSearch(const Context& context);

  /// No search may be running.
  void start(SparseView fixings, std::int64_t node_limit, Budget& budget);
  [[nodiscard]] bool is_running() const { return search_.is_running(); }
  /// Of the running search.
  [[nodiscard]] mip::Tree& tree() { return search_.tree(); }
  /// Goes on with the running search. Empty if the budget ends first.
  std::optional<Outcome> run(Budget& budget);

  /// Of all its searches.
  [[nodiscard]] std::int64_t iterations() const { return search_.iterations(); }

 private:
  Context context_;
  mip::SubMip search_;
  bool is_whole_ = false;  // Nothing is fixed, so its bound holds for the problem.
};

}  // namespace foothold::heuristics
