#pragma once

#include <memory>

#include "local_search/jump_walk.hpp"
#include "local_search/tabu_walk.hpp"
#include "options/option_table.hpp"
#include "search/heuristic.hpp"

namespace foothold::heuristics {

void declare(OptionTable& table, JumpOptions& options);
void declare(OptionTable& table, TabuOptions& options);

/// Runs a Walk to the limit: offers its solutions, follows the incumbent, and restarts it from what
/// others have left in the archive. It finishes at once on a model with disjunctions.
class LocalSearch : public Heuristic {
 public:
  Progress run(Budget& budget) final;
  [[nodiscard]] std::int64_t iterations() const final { return 0; }

 protected:
  explicit LocalSearch(const Context& context) : context_(context) {}

  [[nodiscard]] virtual std::unique_ptr<Walk> make_walk(const Problem& problem,
                                                        std::uint64_t seed) const = 0;

 private:
  void follow_others();
  void restart();
  void restart_from_guide(const std::vector<double>& guide);
  void offer(Budget& budget);

  Context context_;
  Random random_{context_.options.seed};
  std::unique_ptr<Walk> walk_;
  double offered_ = kInfinity;   // The objective of the walk's last offer.
  double followed_ = kInfinity;  // That of the last incumbent which it has been at.
  // In terms of the walk's work.
  Work next_offer_ = 0;
  Work next_guide_ = 0;
  Work stay_until_ = 0;
  Archive::Point used_guide_;
  std::int64_t restarts_ = 0;
};

/// The heuristic of one kind of Walk.
template <class Kind, class KindOptions>
class LocalSearchWith final : public LocalSearch {
 public:
  LocalSearchWith(const Context& context, KindOptions options)
      : LocalSearch(context), options_(options) {}

 private:
  [[nodiscard]] std::unique_ptr<Walk> make_walk(const Problem& problem,
                                                std::uint64_t seed) const override {
    return std::make_unique<Kind>(problem, Random(seed), options_);
  }

  KindOptions options_;
};

using FeasibilityJump = LocalSearchWith<JumpWalk, JumpOptions>;
using TabuSearch = LocalSearchWith<TabuWalk, TabuOptions>;

}  // namespace foothold::heuristics
