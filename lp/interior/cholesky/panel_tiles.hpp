#pragma once

#include <algorithm>
#include <cstring>

#include "interior/cholesky/panel_kernels.hpp"

/// The panel kernels, for any Tile. Tile::multiply(depth, left, right, product) computes the
/// Tile::kRows × kColumns matrix Σₖ leftₖ·rightₖᵀ in registers, from operands packed by k.
namespace foothold::lp::tiles {

inline constexpr Index kColumns = 4;

#ifdef __GNUC__
/// Three vectors by four columns: twelve sums, which with their operands fill sixteen registers.
template <Index Lanes>
struct VectorTile {
  static constexpr Index kVectors = 3;
  static constexpr Index kRows = kVectors * Lanes;
  using Vector [[gnu::vector_size(Lanes * sizeof(double))]] = double;

  static void multiply(Index depth, const double* left, const double* right, double* product) {
    Vector sums[kColumns * kVectors] = {};
    for (Index k = 0; k < depth; ++k, left += kRows, right += kColumns) {
#pragma GCC unroll 12
      for (Index sum = 0; sum < kColumns * kVectors; ++sum) {
        Vector part;
        std::memcpy(&part, left + sum % kVectors * Lanes, sizeof part);
        sums[sum] += part * right[sum / kVectors];
      }
    }
#pragma GCC unroll 12
    for (Index sum = 0; sum < kColumns * kVectors; ++sum) {
      const Vector part = sums[sum];
      std::memcpy(product + sum * Lanes, &part, sizeof part);
    }
  }
};
#endif

/// Copies `count` ≤ Rows rows from `first` on, `depth` columns deep, and pads them with zeros.
template <Index Rows>
void pack(DenseBlock block, Index first, Index count, Index depth, double* packed) {
  for (Index k = 0; k < depth; ++k, packed += Rows) {
    const double* column = &block(first, k);
    if (count == Rows) {
      std::memcpy(packed, column, Rows * sizeof(double));
    } else {
      for (Index row = 0; row < Rows; ++row) packed[row] = row < count ? column[row] : 0.0;
    }
  }
}

template <Index Rows>
void subtract(const double* __restrict part, const Index* slots, Index count,
              double* __restrict column) {
  if (count == Rows && slots[Rows - 1] - slots[0] == Rows - 1) {
    column += slots[0];
    for (Index row = 0; row < Rows; ++row) column[row] -= part[row];
  } else {
    for (Index row = 0; row < count; ++row) column[slots[row]] -= part[row];
  }
}

template <class Tile>
void update(const PanelUpdate& task, double* scratch) {
  constexpr Index kRows = Tile::kRows;
  const Index depth = task.depth;
  for (Index first = 0; first < task.count; first += kColumns) {
    double* right = scratch + first * depth;
    pack<kColumns>(task.source, first, std::min(kColumns, task.count - first), depth, right);
    for (Index k = 0; k < depth; ++k) {
      const double pivot = task.pivots[k];
      for (Index column = 0; column < kColumns; ++column) right[k * kColumns + column] *= pivot;
    }
  }
  alignas(64) double left[kRows * kMaxPanelWidth];
  alignas(64) double product[kRows * kColumns];
  for (Index top = task.begin; top < task.end; top += kRows) {
    const Index rows = std::min(kRows, task.end - top);
    const Index columns = std::min(task.count, top + rows);
    pack<kRows>(task.source, top, rows, depth, left);
    for (Index first = 0; first < columns; first += kColumns) {
      Tile::multiply(depth, left, scratch + first * depth, product);
      for (Index column = 0; column < std::min(kColumns, columns - first); ++column) {
        subtract<kRows>(product + column * kRows, task.slots + top, rows,
                        &task.target(0, task.slots[first + column]));
      }
    }
  }
}

/// Solves X·L₁₁ᵀ = A₂₁ for a strip of rows at a time.
template <class Tile>
void divide(const PanelDivision& task, double* scratch) {
  constexpr Index kRows = Tile::kRows;
  const Index width = task.width;
  for (Index first = 0; first < width; first += kColumns) {
    pack<kColumns>(task.panel, first, std::min(kColumns, width - first), first,
                   scratch + first * width);
  }
  alignas(64) double strip[kRows * kMaxPanelWidth];
  alignas(64) double product[kRows * kColumns];
  for (Index top = task.begin; top < task.end; top += kRows) {
    const Index rows = std::min(kRows, task.end - top);
    pack<kRows>(task.panel, top, rows, width, strip);
    for (Index first = 0; first < width; first += kColumns) {
      Tile::multiply(first, strip, scratch + first * width, product);
      for (Index column = first; column < std::min(first + kColumns, width); ++column) {
        double* known = product + (column - first) * kRows;
        for (Index k = first; k < column; ++k) {
          const double factor = task.panel(column, k);
          for (Index row = 0; row < kRows; ++row) known[row] += factor * strip[k * kRows + row];
        }
        double* solved = strip + column * kRows;
        for (Index row = 0; row < kRows; ++row) solved[row] -= known[row];
        const double inverse = task.inverse_pivots[column];
        double* result = &task.panel(top, column);
        for (Index row = 0; row < rows; ++row) result[row] = solved[row] * inverse;
      }
    }
  }
}

}  // namespace foothold::lp::tiles
