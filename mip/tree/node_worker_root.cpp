// What a NodeWorker does at the root before it branches: dives, cuts and restarts.
#include <algorithm>
#include <string>
#include <string_view>

#include "tree/node_worker.hpp"

namespace foothold::mip {
namespace {

/// A restart needs this share of the integers fixed; more if it breaks off the rounds of cuts.
constexpr double kRootRestartShare = 0.2;
constexpr double kEarlyRestartShare = 0.5;
/// The cuts of the earlier root are rows by then, so few more pay.
constexpr int kCutRoundsAfterRestart = 5;

}  // namespace

/// True if there is something to do before branching.
bool NodeWorker::start_root_work(Budget& budget) {
  if (should_restart(root_stage_ == RootStage::done ? kRootRestartShare : kEarlyRestartShare) ||
      rests_on_lazy_rows()) {
    end_cuts();
    if (lp_.lazy_rows() != nullptr) lp_.lazy_rows()->keep_tight(budget);
    state_ = State::wants_restart;
    return true;
  }
  switch (root_stage_) {
    case RootStage::first_dive:
      root_stage_ = RootStage::cuts;
      if (options_.cuts) start_dive();
      return true;
    case RootStage::cuts:
      if (options_.cuts && !cut_loop_) start_cuts(budget);
      if (cut_loop_ && !cut_loop_->finished()) {
        state_ = State::cutting;
      } else {
        end_cuts();
        root_stage_ = RootStage::second_dive;
      }
      return true;
    case RootStage::second_dive:
      root_stage_ = RootStage::done;
      start_dive();
      return true;
    case RootStage::done: break;
  }
  return false;
}

void NodeWorker::start_cuts(Budget& budget) {
  if (lp_.lazy_rows() != nullptr) lp_.lazy_rows()->keep_tight(budget);
  CutOptions cut_options = options_.cut_options;
  if (context_.statistics.restarts > 0) {
    cut_options.max_rounds = std::min(cut_options.max_rounds, kCutRoundsAfterRestart);
  }
  cut_options.known_point = context_.watch.point();
  cut_loop_.emplace(knowledge_, lp_.domain(), lp_.extra_rows(), cut_options);
}

void NodeWorker::cut(Budget& budget) {
  const lp::Status status = cut_loop_->round(lp_.simplex(), budget);
  if (const std::string_view family = cut_loop_->faulty_family(); !family.empty()) {
    context_.watch.blame("cut: " + std::string(family));
  }
  if (status != lp::Status::interrupted) state_ = State::evaluating;
}

void NodeWorker::end_cuts() {
  if (!cut_loop_) return;
  lp_.sharing().publish(cut_loop_->lesson());
  cut_loop_.reset();
}

}  // namespace foothold::mip
