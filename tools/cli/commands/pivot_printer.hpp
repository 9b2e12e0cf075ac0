#pragma once

#include <cstdint>

#include "cli/run/run.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::cli {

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
