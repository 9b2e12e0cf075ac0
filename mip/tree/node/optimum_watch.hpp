#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "propagation/domain.hpp"

namespace foothold::mip {

/// For debugging: follows a known optimal point, and names the first step that loses it while it
/// still beats the cutoff. Without a point, it does nothing.
class OptimumWatch {
 public:
  /// Follows this point from now on, if it is a solution of the model that is as good as the last.
  /// Presolve may rightly have traded it for another one.
  void follow(const Model& model, std::vector<double> point);
  [[nodiscard]] std::span<const double> point() const {
    return following_ ? point_ : std::span<const double>();
  }
  /// Stops following once the point is no longer wanted.
  void set_cutoff(double cutoff);

  /// Call at each new node, before any deduction.
  void enter(const Domain& domain) { inside_ = following_ && contains(domain); }
  /// Call after a step that may have tightened the domain.
  void check(const Domain& domain, std::string_view step) {
    if (inside_ && !contains(domain)) blame(step);
  }
  /// Call when a step discards the node.
  void check_pruning(std::string_view step) {
    if (inside_) blame(step);
  }
  /// Call with the node's proved bound.
  void check_bound(double bound);

  /// Records a fault, unless the name is empty or there is one already.
  void blame(std::string_view step);

  [[nodiscard]] const std::string& fault() const { return fault_; }

 private:
  [[nodiscard]] bool contains(const Domain& domain) const;

  std::vector<double> point_;
  double objective_ = kInfinity;
  bool following_ = false;
  bool inside_ = false;
  std::string fault_;
};

}  // namespace foothold::mip
