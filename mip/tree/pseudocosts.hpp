#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::mip {

enum class Direction : std::uint8_t { down, up };

/// The mean rise of the LP objective per unit by which branching moved a column (Bénichou and
/// others 1971). A column that was never branched on takes the mean over all columns.
class Pseudocosts {
 public:
  explicit Pseudocosts(Index column_count = 0) : records_(2 * column_count) {}

  void record(Column column, Direction direction, double gain_per_unit);
  /// Notes a branch that had no solution below the cutoff.
  void record_dead_end(Column column, Direction direction);

  [[nodiscard]] double cost(Column column, Direction direction) const;
  /// The lower of the numbers of observations in the two directions.
  [[nodiscard]] int reliability(Column column) const;
  /// How good a branching with these gains is; dead ends count too, and decide when gains are zero.
  [[nodiscard]] double score(Column column, double down_gain, double up_gain) const;

  /// For a model whose column j is column `origins[j]` of this one, or new if that is kNone.
  [[nodiscard]] Pseudocosts for_columns(std::span<const Column> origins) const;
  /// The reverse: takes over what is known about such a model's columns.
  void update_from(const Pseudocosts& derived, std::span<const Column> origins);

 private:
  struct Record {
    double mean = 0;
    int gains = 0;
    int dead_ends = 0;

    void add(double gain) { mean += (gain - mean) / ++gains; }
  };

  [[nodiscard]] static Index slot(Column column, Direction direction) {
    return 2 * column + static_cast<Index>(direction);
  }

  std::vector<Record> records_;
  Record overall_;
};

}  // namespace foothold::mip
