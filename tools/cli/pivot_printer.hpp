#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "run.hpp"

namespace foothold::cli {

/// Counts the integer columns that are fractional at a moving point.
class FractionalCount {
 public:
  /// The model must not have been relaxed yet.
  explicit FractionalCount(const mip::Model& model)
      : types_(model.column_types), is_fractional_(types_.size(), false) {}

  /// The count after this pivot. The first call reads the whole point.
  std::int64_t after(const lp::Pivot& pivot);

 private:
  void update(Column column, double value);

  std::vector<mip::ColumnType> types_;
  std::vector<bool> is_fractional_;
  std::int64_t count_ = 0;
  bool has_begun_ = false;
};

/// Prints pivots as a table or as JSON.
class PivotPrinter {
 public:
  explicit PivotPrinter(const Run& run);

  /// The pivot's objective must be in the model's own sense.
  void print(const lp::Pivot& pivot, std::int64_t fractional);

 private:
  const Run& run_;
  std::size_t name_width_ = std::string_view("entering").size();
  bool has_heading_ = false;
};

}  // namespace foothold::cli
