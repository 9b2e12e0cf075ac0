#pragma once

#include "knowledge/knowledge.hpp"
#include "propagation/domain.hpp"

namespace foothold::mip {

/// Keeps a Domain and the Knowledge of its model in step: global bounds and short no-goods go both
/// ways, and the proofs of others come in.
class Sharing {
 public:
  /// The arguments must outlive this.
  Sharing(Knowledge& knowledge, Domain& domain) : reader_(knowledge), domain_(domain) {}

  /// For a domain without decisions, which it leaves propagated; false if that is infeasible. It
  /// takes the lessons that hold up to `least_cutoff`, and lowers the domain's cutoff to theirs.
  bool exchange(double least_cutoff, Budget& budget);
  /// Publishes facts that hold under the domain's cutoff.
  void publish(Lesson lesson);

 private:
  void absorb(const Lesson& lesson);
  void collect_bounds(Lesson& lesson);

  LessonReader reader_;
  Domain& domain_;
  Domain::Mark next_change_ = 0;
  Index next_no_good_ = 0;
  Index shared_no_goods_ = 0;
  bool is_refuted_ = false;
};

}  // namespace foothold::mip
