#pragma once

#include <memory>
#include <span>
#include <vector>

#include "knowledge/structure.hpp"
#include "presolve/mip_presolve.hpp"

namespace foothold::heuristics {

/// The model that the heuristics search, and the way back to the caller's. A point has the same
/// value of `relaxation.objective` in both, and the integer columns have integral bounds.
class Problem : public mip::Structure {
 public:
  /// The caller's model as it is; it must outlive this.
  explicit Problem(const mip::Model& original);
  /// The same, but it keeps the model.
  explicit Problem(mip::Model&& original);
  /// The status must be `reduced`. If presolve has changed nothing, it searches the original.
  Problem(const mip::Model& original, mip::Presolved presolved);

  [[nodiscard]] bool is_presolved() const { return is_mapped() || presolved_->is_unchanged; }
  /// See `mip::Presolved`.
  [[nodiscard]] bool keeps_choices() const { return !is_mapped() || presolved_->keeps_choices(); }

  /// Null if the columns and rows are the caller's.
  [[nodiscard]] const mip::Presolved* map() const {
    return is_mapped() ? presolved_.get() : nullptr;
  }

  /// For each column or row, the one of the caller's model that it came from.
  [[nodiscard]] std::vector<Column> original_columns() const;
  [[nodiscard]] std::vector<Row> original_rows() const;

  /// From a point of `model` to one of the caller's.
  [[nodiscard]] std::vector<double> restore(std::span<const double> point) const;
  /// From a point of the caller's to one of `model`. It may lose feasibility.
  [[nodiscard]] std::vector<double> reduce(std::span<const double> point) const;

 private:
  Problem(const mip::Model* borrowed, std::unique_ptr<mip::Presolved> owned);

  [[nodiscard]] bool is_mapped() const { return presolved_->postsolve != nullptr; }

  std::unique_ptr<mip::Presolved> presolved_;
};

/// Whether two points round to the same value in every integer column.
[[nodiscard]] bool have_same_integers(const mip::Model& model, std::span<const double> first,
                                      std::span<const double> second);

}  // namespace foothold::heuristics
