#include "cli/commands/ranges.hpp"

#include <cmath>
#include <span>
#include <string>

#include "cli/output/console.hpp"
#include "cli/output/format.hpp"

namespace foothold::cli {
namespace {

/// A double has 16 digits, and a solution must hold to 6 decimals. Numbers that span more than 9
/// powers of ten leave no digit to spare.
constexpr double kWidestRange = 1e9;

/// The smallest and the largest size among finite numbers that are not zero, and their positions.
struct Range {
  explicit Range(std::span<const double> values) {
    for (Index k = 0; k < size_of(values); ++k) {
      const double size = std::abs(values[k]);
      if (size < smallest && size > 0) {
        smallest = size;
        smallest_at = k;
      }
      if (size > largest && size < kInfinity) {
        largest = size;
        largest_at = k;
      }
    }
  }

  double smallest = kInfinity;
  double largest = 0;
  Index smallest_at = kNone;
  Index largest_at = kNone;
};

template <class Place>
void warn_if_wide(const char* kind, const Range& range, Place place) {
  const bool is_extreme = range.largest > kWidestRange * range.smallest ||
                          range.largest > kWidestRange || range.smallest < 1 / kWidestRange;
  if (!is_extreme) return;
  print_warning(
      formatted("the sizes of the {} run from {:.3g} ({}) to {:.3g} ({}); consider rescaling", kind,
                range.smallest, place(range.smallest_at), range.largest, place(range.largest_at)));
}

template <class Name>
void warn_if_huge(const char* kind, std::span<const double> lower, std::span<const double> upper,
                  Name name) {
  const Range below(lower);
  const Range above(upper);
  const Range& range = below.largest > above.largest ? below : above;
  if (range.largest <= kWidestRange) return;
  print_warning(
      formatted("{} {} has a bound of size {:.3g}; consider rescaling, or leave it out if "
                "it stands for infinity",
                kind, name(range.largest_at), range.largest));
}

}  // namespace

void warn_of_extreme_ranges(const mip::Model& model) {
  const lp::LinearProgram& program = model.relaxation;
  const auto column_name = [&](Column column) { return model.column_name(column); };
  const auto row_name = [&](Row row) { return model.row_name(row); };
  warn_if_wide("coefficients", Range(program.columns.values), [&](Index position) {
    Column column = 0;
    for (; position >= program.columns[column].size(); ++column) {
      position -= program.columns[column].size();
    }
    return column_name(column) + " in " + row_name(program.columns[column].indices[position]);
  });
  warn_if_wide("costs", Range(program.cost), column_name);
  warn_if_huge("row", program.row_lower, program.row_upper, row_name);
  warn_if_huge("column", program.column_lower, program.column_upper, column_name);
}

}  // namespace foothold::cli
