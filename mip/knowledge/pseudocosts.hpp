#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "knowledge/bound.hpp"

namespace foothold::mip {

/// The mean rise of the LP objective per unit by which branching raised a signed column (Bénichou
/// and others 1971). One that was never branched on takes the mean over all, and no memory.
class Pseudocosts {
 public:
  void record(SignedColumn z, double gain_per_unit);
  /// Notes a branch that had no solution below the cutoff.
  void record_dead_end(SignedColumn z) { ++own(z).dead_ends; }

  [[nodiscard]] double cost(SignedColumn z) const;
  /// The lower of the numbers of observations in the two directions.
  [[nodiscard]] int reliability(Column column) const;
  [[nodiscard]] int observations() const { return overall_.gains; }
  /// How good a branching with these gains is; dead ends count too, and decide when gains are zero.
  [[nodiscard]] double score(Column column, double down_gain, double up_gain) const;

  /// Takes those records of a parent model that rest on more observations. Column j is the parent's
  /// `origins[j]`.
  void inherit(const Pseudocosts& parent, std::span<const Column> origins);
  /// The reverse.
  void bequeath(Pseudocosts& parent, std::span<const Column> origins) const;

 private:
  struct Record {
    double mean = 0;
    int gains = 0;
    int dead_ends = 0;

    void add(double gain) { mean += (gain - mean) / ++gains; }
    [[nodiscard]] int observations() const { return gains + dead_ends; }
  };

  [[nodiscard]] Record operator[](SignedColumn z) const {
    return z < size_of(places_) && places_[z] != kNone ? records_[places_[z]] : Record();
  }
  Record& own(SignedColumn z);
  void copy_column(const Pseudocosts& source, Column from, Column to);

  std::vector<Index> places_;
  std::vector<Record> records_;
  Record overall_;
};

}  // namespace foothold::mip
