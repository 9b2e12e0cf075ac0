#pragma once

#include "search/heuristic.hpp"

namespace foothold::heuristics {

/// A heuristic that waits for the root LP, and then passes through stages. A stage is a method of
/// `Kind` that does some work. It is called again and again, until it names the next or finishes.
template <class Kind>
class StagedHeuristic : public Heuristic {
 public:
  explicit StagedHeuristic(const Context& context) : context_(context) {}

  Progress run(Budget& budget) final {
    while (!is_finished() && budget.remains()) (static_cast<Kind*>(this)->*stage_)(budget);
    return is_finished() ? Progress::finished : Progress::paused;
  }

 protected:
  using Stage = void (Kind::*)(Budget&);

  /// The root LP has ended at a vertex, `optimal` or `unbounded`. Names the first stage.
  virtual void begin(lp::Status status, Budget& budget) = 0;
  /// It has met numerical trouble. Unless this names a stage, the heuristic is finished.
  virtual void begin_without_vertex(Budget& /*budget*/) {}
  [[nodiscard]] virtual bool is_finished() const { return stage_ == nullptr; }

  void go_to(Stage stage) { stage_ = stage; }
  void finish() { stage_ = nullptr; }
  [[nodiscard]] const lp::Simplex& root() const { return context_.relaxation.simplex(); }

  Context context_;

 private:
  void solve_relaxation(Budget& budget) {
    const lp::Status status = context_.relaxation.solve(budget);
    if (status == lp::Status::interrupted) return;
    finish();
    if (status == lp::Status::optimal || status == lp::Status::unbounded) {
      begin(status, budget);
    } else if (status != lp::Status::infeasible) {
      begin_without_vertex(budget);
    }
  }

  Stage stage_ = &StagedHeuristic::solve_relaxation;
};

}  // namespace foothold::heuristics
