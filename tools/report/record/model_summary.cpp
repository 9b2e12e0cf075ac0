#include "report/record/model_summary.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace foothold::report {
namespace {

constexpr Index kMostCells = 256;

Index cell_of(Index index, Index count) {
  return static_cast<Index>(std::int64_t{index} * std::min(count, kMostCells) / count);
}

std::vector<std::string> picture_of(const lp::LinearProgram& program) {
  const Index width = std::min(program.column_count(), kMostCells);
  const Index height = std::min(program.row_count(), kMostCells);
  std::vector<Index> row_cells(program.row_count());
  for (Row i = 0; i < program.row_count(); ++i) row_cells[i] = cell_of(i, program.row_count());
  std::vector<Index> counts(static_cast<std::size_t>(width) * height);
  for (Column j = 0; j < program.column_count(); ++j) {
    const Index first = cell_of(j, program.column_count()) * height;
    for (const Entry entry : program.columns[j]) ++counts[first + row_cells[entry.index]];
  }
  Index most = 0;
  for (const Index count : counts) most = std::max(most, count);
  std::vector<std::string> picture(height, std::string(width, '0'));
  for (Index cell = 0; cell < size_of(counts); ++cell) {
    if (counts[cell] == 0) continue;
    const double fullness = most == 1 ? 1 : std::log(counts[cell]) / std::log(most);
    picture[cell % height][cell / height] = static_cast<char>('1' + std::lround(8 * fullness));
  }
  return picture;
}

}  // namespace

void ModelSummary::Range::include(const std::vector<double>& values) {
  for (const double value : values) {
    if (value == 0 || std::isinf(value)) continue;
    least = std::min(least, std::abs(value));
    greatest = std::max(greatest, std::abs(value));
  }
}

ModelSummary::ModelSummary(const lp::LinearProgram& program, const DiscretePart& discrete)
    : picture(picture_of(program)) {
  std::vector<Index> majority(std::min(program.column_count(), kMostCells));
  for (Column j = 0; j < program.column_count(); ++j) {
    const bool is_integer = discrete.is_integer(j);
    integers += int{is_integer};
    binaries += int{is_integer && program.column_lower[j] >= 0 && program.column_upper[j] <= 1};
    majority[cell_of(j, program.column_count())] += is_integer ? 1 : -1;
  }
  for (const Index lead : majority) integer_cells += lead > 0 ? '1' : '0';
  for (Row i = 0; i < program.row_count(); ++i) {
    equations += int{program.row_lower[i] == program.row_upper[i]};
  }
  coefficients.include(program.columns.values);
  costs.include(program.cost);
  bounds.include(program.column_lower);
  bounds.include(program.column_upper);
  sides.include(program.row_lower);
  sides.include(program.row_upper);
}

}  // namespace foothold::report
