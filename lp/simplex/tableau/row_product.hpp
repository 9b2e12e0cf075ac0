#pragma once

#include <span>
#include <utility>
#include <vector>

#include "base/vector_kernels.hpp"
#include "base/work_costs.hpp"
#include "base/work_vector.hpp"

namespace foothold::lp {

/// yᵀ[A I], by variable: with y a row of B⁻¹, the pivot row. A long one carries no list of its
/// nonzeros, since vector instructions scan all of it faster than the list could be kept.
class RowProduct {
 public:
  void reset(Index variable_count) {
    if (!std::exchange(listed_, true)) entries_.count = dimension();
    entries_.clear_and_resize(variable_count);
  }

  [[nodiscard]] double operator[](Index v) const { return entries_[v]; }
  [[nodiscard]] const double* data() const { return entries_.values.data(); }
  [[nodiscard]] Index dimension() const { return entries_.dimension(); }
  [[nodiscard]] bool is_listed() const { return listed_; }
  /// The work of one pass over it.
  [[nodiscard]] Work pass_work() const {
    return listed_ ? entries_.count : work::bulk(dimension());
  }

  /// Lists the nonzeros first, if they are not.
  [[nodiscard]] std::span<const Index> nonzeros() {
    if (!listed_) {
      entries_.count = kernels_->list_nonzeros(data(), dimension(), entries_.indices.data());
      listed_ = true;
    }
    return entries_.nonzeros();
  }

  /// target −= factor·this, then this = 0.
  void subtract_from(std::vector<double>& target, double factor) {
    double* values = entries_.values.data();
    if (listed_) {
      for (const Index v : entries_.nonzeros()) {
        target[v] -= factor * values[v];
        values[v] = 0;
      }
    } else {
      kernels_->subtract_and_clear(target.data(), factor, values, dimension());
    }
    entries_.count = 0;
    listed_ = true;
  }

  /// After `reset`: the storage, for filling with or without the list.
  WorkVector& start(bool listed) {
    listed_ = listed;
    return entries_;
  }

 private:
  WorkVector entries_;
  bool listed_ = true;
  const VectorKernels* kernels_ = &vector_kernels();
};

}  // namespace foothold::lp
