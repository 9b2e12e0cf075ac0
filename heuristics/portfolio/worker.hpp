#pragma once

#include <memory>
#include <span>
#include <vector>

#include "portfolio/ledger.hpp"
#include "portfolio/plan.hpp"
#include "search/bandit.hpp"

namespace foothold::heuristics {

/// One thread's part of the default strategy: its own instances of the members, in turns that a
/// bandit hands out.
class Worker {
 public:
  /// The context's objects must outlive it.
  Worker(const Context& context, std::span<const Member> members);

  /// Gives one member a turn. False if none can run now.
  bool step(Budget& budget);
  /// True once a member has said so.
  [[nodiscard]] bool has_exhausted_problem() const { return has_exhausted_problem_; }
  /// Ends all members.
  [[nodiscard]] Ledger retire();

 private:
  struct Runner {
    Member member;
    std::unique_ptr<Heuristic> heuristic = nullptr;
    Work head_start = 0;  ///< What is left of it.
    bool has_ended = false;
  };

  void update_priors(const Budget& budget);
  void give_head_starts();
  void end(Runner& runner);

  Context context_;
  std::vector<Runner> runners_;
  std::vector<Bandit::Arm> arms_;
  Bandit bandit_;
  Ledger ledger_;
  Archive::Point guide_;
  Work size_;  // Of the problem.
  Work spent_ = 0;
  bool has_relaxation_ = false;
  bool has_exhausted_problem_ = false;
};

}  // namespace foothold::heuristics
