#pragma once

#include <bit>
#include <cmath>
#include <cstdint>

#include "base/compensated_sum.hpp"
#include "presolve/range.hpp"

namespace foothold::presolving {

/// A term whose rounding error exceeds 0.1 is counted as infinite, which only weakens a sum.
[[nodiscard]] inline bool is_huge(double term) { return !(std::abs(term) < 1e15); }

/// The term, or zero if it is huge; without a branch.
[[nodiscard]] inline double finite_part(double term) {
  const std::uint64_t mask = static_cast<std::uint64_t>(is_huge(term)) - 1;
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(term) & mask);
}

/// The least or the greatest value of a linear form over a box: a sum whose terms come and go.
/// It is compensated, so a large term leaves no trace when it is taken out.
class Activity {
 public:
  void add(double term) {
    infinite_terms_ += static_cast<Index>(is_huge(term));
    sum_.add(finite_part(term));
    size_ += std::abs(finite_part(term));
  }
  void remove(double term) {
    infinite_terms_ -= static_cast<Index>(is_huge(term));
    sum_.add(-finite_part(term));
    size_ -= std::abs(finite_part(term));
  }

  /// The sum, which is the extreme on this side.
  [[nodiscard]] double total(Side side) const {
    return infinite_terms_ > 0 ? sign(side) * kInfinity : sum_.rounded + sum_.error;
  }
  /// The sum without one of its terms.
  [[nodiscard]] double without(double term, Side side) const {
    if (infinite_terms_ > static_cast<Index>(is_huge(term))) return sign(side) * kInfinity;
    return (sum_.rounded - finite_part(term)) + sum_.error;
  }
  [[nodiscard]] Index infinite_terms() const { return infinite_terms_; }

  /// The sum of the sizes of the finite terms.
  [[nodiscard]] double size() const { return std::abs(size_); }

 private:
  CompensatedSum sum_;
  double size_ = 0;
  Index infinite_terms_ = 0;
};

/// Both extremes of such a sum.
class Activities {
 public:
  void add(Range term) {
    ends_[0].add(term.lower);
    ends_[1].add(term.upper);
  }
  void remove(Range term) {
    ends_[0].remove(term.lower);
    ends_[1].remove(term.upper);
  }
  [[nodiscard]] const Activity& operator[](Side side) const {
    return ends_[static_cast<int>(side)];
  }

 private:
  Activity ends_[2];
};

}  // namespace foothold::presolving
