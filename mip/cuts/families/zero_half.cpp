#include "cuts/families/zero_half.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/bit_scan.hpp"
#include "base/work_costs.hpp"

namespace foothold::mip {
namespace {

// These keep the system within a megabyte.
constexpr Index kMaxRows = 2048;
constexpr Index kMaxColumns = 2048;
// The violation of a cut is half of what its odd variables lack of one.
constexpr double kMaxOddWeight = 0.9;

bool is_odd(double whole) { return std::floor(whole / 2) * 2 != whole; }

/// Equations modulo 2. Each has a bit for every column off its bounds, then one for the right-hand
/// side, then one for every row that went into it.
class ParitySystem {
 public:
  ParitySystem(const Relaxation& relaxation, Budget& budget)
      : relaxation_(relaxation), budget_(budget) {}

  void run(SumSeparator& separator) {
    list_columns();
    list_rows();
    if (rows_.empty()) return;
    fill();
    std::vector<bool> is_pivot(rows_.size(), false);
    for (Index bit = 0; bit < side_bit() && budget_.remains(); ++bit) eliminate(bit, is_pivot);
    for (Index equation = 0; equation < size_of(rows_) && budget_.remains(); ++equation) {
      if (has(equation, side_bit()) && odd_weight(equation) < kMaxOddWeight) {
        round(equation, separator);
      }
    }
  }

 private:
  [[nodiscard]] Index side_bit() const { return size_of(columns_); }
  [[nodiscard]] bool has(Index equation, Index bit) const {
    return lp::has_bit(bits_, equation * words_ * lp::kWordBits + bit);
  }
  void flip(Index equation, Index bit) {
    bits_[equation * words_ + lp::word_of(bit)] ^= lp::mask_of(bit);
  }

  void list_columns() {
    for (Column column = 0; column < relaxation_.column_count(); ++column) {
      if (relaxation_.is_integer(column) &&
          relaxation_.bound_distance(column) > kIntegralityTolerance) {
        columns_.push_back(column);
      }
    }
    std::stable_sort(columns_.begin(), columns_.end(), [&](Column a, Column b) {
      return relaxation_.bound_distance(a) > relaxation_.bound_distance(b);
    });
    columns_.resize(std::min(size_of(columns_), kMaxColumns));
    bit_of_.assign(relaxation_.column_count(), kNone);
    for (Index bit = 0; bit < side_bit(); ++bit) bit_of_[columns_[bit]] = bit;
    budget_.spend(work::kTest * relaxation_.variable_count() + work::kSort * side_bit());
  }

  /// The tight rows with an integer activity and a fractional column, shortest first.
  void list_rows() {
    const auto is_fractional = [&](Column column) { return relaxation_.is_fractional(column); };
    for (Row row = 0; row < relaxation_.row_count(); ++row) {
      if (!relaxation_.is_integer(relaxation_.activity_of(row)) || !relaxation_.is_tight(row))
        continue;
      const SparseView entries = relaxation_.row(row);
      if (std::any_of(entries.indices, entries.indices + entries.count, is_fractional))
        rows_.push_back(row);
      budget_.spend(work::kUpdate * entries.size());
    }
    std::stable_sort(rows_.begin(), rows_.end(), [&](Row a, Row b) {
      return relaxation_.row(a).size() < relaxation_.row(b).size();
    });
    rows_.resize(std::min(size_of(rows_), kMaxRows));
  }

  void fill() {
    words_ = lp::words_for(side_bit() + 1 + size_of(rows_));
    bits_.assign(rows_.size() * words_, 0);
    for (Index equation = 0; equation < size_of(rows_); ++equation) {
      const Row row = rows_[equation];
      flip(equation, side_bit() + 1 + equation);
      if (is_odd(relaxation_.nearest_bound(relaxation_.activity_of(row))))
        flip(equation, side_bit());
      for (const auto [column, value] : relaxation_.row(row)) {
        if (!is_odd(value)) continue;
        if (bit_of_[column] != kNone) flip(equation, bit_of_[column]);
        if (is_odd(relaxation_.nearest_bound(column))) flip(equation, side_bit());
      }
      budget_.spend(words_ + work::kEvaluate * relaxation_.row(row).size());
    }
  }

  void eliminate(Index bit, std::vector<bool>& is_pivot) {
    const Index count = size_of(rows_);
    Index pivot = 0;
    while (pivot < count && (is_pivot[pivot] || !has(pivot, bit))) ++pivot;
    budget_.spend(count);
    if (pivot == count) return;
    is_pivot[pivot] = true;
    for (Index equation = 0; equation < count; ++equation) {
      if (equation == pivot || !has(equation, bit)) continue;
      for (Index word = 0; word < words_; ++word) {
        bits_[equation * words_ + word] ^= bits_[pivot * words_ + word];
      }
      budget_.spend(work::kScatter + work::stream(words_));
    }
  }

  [[nodiscard]] double odd_weight(Index equation) const {
    double weight = 0;
    for (Index bit = 0; bit < side_bit() && weight < kMaxOddWeight; ++bit) {
      if (has(equation, bit)) weight += relaxation_.bound_distance(columns_[bit]);
    }
    budget_.spend(work::stream(side_bit()));
    return weight;
  }

  void round(Index equation, SumSeparator& separator) {
    sum_.reset(relaxation_.variable_count());
    for (Index k = 0; k < size_of(rows_); ++k) {
      if (!has(equation, side_bit() + 1 + k)) continue;
      const lp::Variable activity = relaxation_.activity_of(rows_[k]);
      const bool at_upper = relaxation_.nearest_bound(activity) == relaxation_.upper(activity);
      sum_.add_row(relaxation_, rows_[k], at_upper ? 0.5 : -0.5);
      budget_.spend(work::kUpdate * relaxation_.row(rows_[k]).size());
    }
    budget_.spend(size_of(rows_));
    separator.separate(sum_, 1, {true, false, CutFamily::zero_half}, budget_);
  }

  const Relaxation& relaxation_;
  Budget& budget_;
  std::vector<Column> columns_;
  std::vector<Index> bit_of_;
  std::vector<Row> rows_;
  Index words_ = 0;
  std::vector<lp::Word> bits_;
  LinearSum sum_;
};

}  // namespace

void separate_zero_half(const Relaxation& relaxation, SumSeparator& separator, Budget& budget) {
  ParitySystem(relaxation, budget).run(separator);
}

}  // namespace foothold::mip
