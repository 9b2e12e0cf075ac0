#pragma once

#include <optional>
#include <span>

#include "foothold/lp/simplex.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::python {

/// A simplex, and the model that it stands for as it changes: that has the names, the integrality
/// and the sense. Costs and objectives are in that sense. A change that throws changes nothing.
class StudiedSimplex {
 public:
  StudiedSimplex(const mip::Model& model, const lp::SimplexOptions& options);

  [[nodiscard]] double turned(double value) const { return model_.in_own_sense(value); }
  [[nodiscard]] mip::Sense sense() const { return model_.sense; }
  /// With the present bounds and costs, but no kinks.
  [[nodiscard]] const mip::Model& model();
  /// The simplex, or after a change a settled copy of it: settling it would change its path.
  [[nodiscard]] lp::Simplex& to_read();
  /// Call it for every change.
  [[nodiscard]] lp::Simplex& to_change();
  /// Call it when pivots have brought the simplex up to date.
  void note_pivoting() {
    has_changed_ = false;
    settled_.reset();
  }

  void set_costs(std::span<const Column> columns, std::span<const double> costs);
  void set_kinked_costs(std::span<const Column> columns, std::span<const double> costs,
                        std::span<const double> weights, std::span<const double> kinks);
  void set_column_bounds(std::span<const Column> columns, std::span<const double> lower,
                         std::span<const double> upper);
  void set_row_bounds(std::span<const Row> rows, std::span<const double> lower,
                      std::span<const double> upper);
  void add_rows(const SparseMatrix& rows, std::span<const double> lower,
                std::span<const double> upper);
  void add_columns(const SparseMatrix& columns, std::span<const double> costs,
                   std::span<const double> lower, std::span<const double> upper);
  void remove_rows(std::span<const Row> rows);
  void remove_columns(std::span<const Column> columns);

  lp::Simplex simplex;

 private:
  mip::Model model_;
  bool has_changed_ = true;
  std::optional<lp::Simplex> settled_;
};

}  // namespace foothold::python
