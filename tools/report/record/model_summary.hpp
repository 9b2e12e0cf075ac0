#pragma once

#include <string>
#include <vector>

#include "foothold/mip/model.hpp"

namespace foothold::report {

/// What a relaxation no longer knows of its model.
struct DiscretePart {
  DiscretePart() = default;
  explicit DiscretePart(const mip::Model& model)
      : types(model.column_types),
        semi_continuous(size_of(model.semi_continuous)),
        ordered_sets(size_of(model.ordered_sets)),
        indicators(size_of(model.indicators)) {}

  [[nodiscard]] bool is_integer(Column j) const { return types[j] == mip::ColumnType::integer; }

  std::vector<mip::ColumnType> types;
  Index semi_continuous = 0;
  Index ordered_sets = 0;
  Index indicators = 0;
};

struct ModelSummary {
  /// The least and greatest size of the finite numbers that are not zero.
  struct Range {
    void include(const std::vector<double>& values);

    double least = kInfinity;
    double greatest = 0;
  };

  ModelSummary(const lp::LinearProgram& program, const DiscretePart& discrete);

  Index integers = 0;
  Index binaries = 0;  ///< They count as integers too.
  Index equations = 0;
  Range coefficients, costs, bounds, sides;

  /// The matrix in at most 256 × 256 cells: a digit for each, from '0' for an empty one to '9' for
  /// the fullest, on a logarithmic scale.
  std::vector<std::string> picture;
  /// For each column of cells, '1' if most of its columns are integer, and else '0'.
  std::string integer_cells;
};

}  // namespace foothold::report
