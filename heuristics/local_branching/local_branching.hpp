#pragma once

#include <cstdint>
#include <optional>

#include "local_branching/scheme.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

/// Local branching from the pool's incumbent, which must exist. It moves to each better one that
/// another heuristic finds.
class LocalBranching final : public Heuristic {
 public:
  LocalBranching(const Context& context, const SchemeOptions& options)
      : context_(context), options_(options) {}

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override {
    return scheme_ ? scheme_->iterations() : 0;
  }

 private:
  bool accept(std::span<const double> point, Budget& budget);
  void follow_pool();

  Context context_;
  SchemeOptions options_;
  std::optional<BranchingScheme> scheme_;
  double known_objective_ = kInfinity;  // Of the last incumbent that the scheme has seen.
};

}  // namespace foothold::heuristics
