#pragma once

#include <cmath>

#include "presolve/range.hpp"

namespace foothold::presolving {

/// The least or the greatest value of a linear form over a box: a sum whose terms come and go.
/// It is compensated (Knuth's two-sum), so a large term leaves no trace when it is taken out.
class Activity {
 public:
  void add(double term) {
    if (is_huge(term)) {
      ++infinite_terms_;
    } else {
      accumulate(term);
    }
  }
  void remove(double term) {
    if (is_huge(term)) {
      --infinite_terms_;
    } else {
      accumulate(-term);
    }
  }

  /// The sum, which is the extreme on this side.
  [[nodiscard]] double total(Side side) const {
    return infinite_terms_ > 0 ? sign(side) * kInfinity : sum_ + error_;
  }
  /// The sum without one of its terms.
  [[nodiscard]] double without(double term, Side side) const {
    if (is_huge(term)) return infinite_terms_ > 1 ? sign(side) * kInfinity : sum_ + error_;
    return infinite_terms_ > 0 ? sign(side) * kInfinity : (sum_ - term) + error_;
  }
  [[nodiscard]] Index infinite_terms() const { return infinite_terms_; }

 private:
  /// A term whose rounding error exceeds 0.1 is counted as infinite, which only weakens the sum.
  static bool is_huge(double term) { return !(std::abs(term) < 1e15); }

  void accumulate(double term) {
    const double sum = sum_ + term;
    const double taken = sum - sum_;
    error_ += (sum_ - (sum - taken)) + (term - taken);
    sum_ = sum;
  }

  double sum_ = 0;
  double error_ = 0;
  Index infinite_terms_ = 0;
};

}  // namespace foothold::presolving
