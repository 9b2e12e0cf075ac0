#include "interior/normal_equations.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/work_costs.hpp"
#include "interior/variables.hpp"

namespace foothold::lp {
namespace {

// A shorter column makes a dense block that is too small to matter.
constexpr Index kShortestDenseColumn = 50;

// The border costs accuracy, so it must divide the estimated work by this.
constexpr double kBorderGain = 4;

// A matrix is tall if its transposed product has a dimension, and takes work to form, that are
// smaller by this factor. Below some work, the more accurate plain product is quick enough.
constexpr double kTallness = 2;
constexpr double kLeastTallWork = 1e5;

// About as many passes over A come before the analysis, in constructors that have no budget.
constexpr Work kSetupPasses = 15;

// The share of the dense columns' part of the diagonal that is added to S·D·Sᵀ, to keep the pivots
// of rows that only they cover well above rounding noise.
constexpr double kBorderRegularization = 1e-11;

/// The longest columns, as many as minimize an estimate of the work: forming the product, the
/// dense block of the longest column that stays, and eliminating the border.
std::vector<Column> choose_dense_columns(const SparseMatrix& columns, Index row_count) {
  std::vector<std::pair<Index, Column>> long_columns;
  double forming = row_count;
  for (Column column = 0; column < columns.size(); ++column) {
    const Index length = columns[column].size();
    forming += 1.0 * length * length;
    if (length >= kShortestDenseColumn) long_columns.emplace_back(length, column);
  }
  std::sort(long_columns.rbegin(), long_columns.rend());
  Index best_count = 0;
  double least_work = kInfinity;
  for (Index count = 0; count <= size_of(long_columns); ++count) {
    const double longest =
        count < size_of(long_columns) ? long_columns[count].first : kShortestDenseColumn;
    const double work =
        forming + longest * longest * longest / 3 + 1.0 * count * count * (row_count + count / 3.0);
    if (work < least_work) {
      least_work = count == 0 ? work / kBorderGain : work;
      best_count = count;
    }
    forming -= longest * longest;
  }
  std::vector<Column> dense(best_count);
  for (Index k = 0; k < best_count; ++k) dense[k] = long_columns[k].second;
  std::sort(dense.begin(), dense.end());
  return dense;
}

/// The dense columns, or in a tall matrix all that join rows: eliminating the rows then leaves the
/// smaller transposed product.
std::vector<Column> choose_border(const SparseMatrix& columns, Index row_count) {
  const std::vector<Column> dense = choose_dense_columns(columns, row_count);
  std::vector<Column> joining;
  std::vector<double> row_lengths(row_count, 0.0);
  double by_columns = 0;
  for (Column column = 0; column < columns.size(); ++column) {
    if (columns[column].size() < 2) continue;
    joining.push_back(column);
    if (std::binary_search(dense.begin(), dense.end(), column)) continue;
    by_columns += 1.0 * columns[column].size() * columns[column].size();
    for (const Entry entry : columns[column]) ++row_lengths[entry.index];
  }
  const bool tall = kTallness * size_of(joining) <= row_count &&
                    kTallness * dot(row_lengths, row_lengths) <= by_columns;
  return tall && by_columns >= kLeastTallWork ? joining : dense;
}

}  // namespace

NormalEquations::NormalEquations(const SparseMatrix& columns, Index row_count, int threads,
                                 std::span<const Index> order)
    : columns_(columns),
      row_count_(row_count),
      threads_(threads),
      dense_(choose_border(columns, row_count)),
      permuted_(row_count + dense_.size()),
      setup_work_(kSetupPasses * (Work{columns.nonzeros()} + columns.size())) {
  for (Column column = 0; column < columns.size(); ++column) {
    const Work length = columns[column].size();
    const bool is_dense = std::ranges::binary_search(dense_, column);
    if (length > 1 && !is_dense && !dense_.empty()) cliques_.append(columns[column]);
    // Each entry is a term over the rest of its column, or in the border two terms of one entry.
    assembly_work_ += work::kUpdate * length +
                      (is_dense ? work::kUpdate * (length + 1) : work::stream(length * length / 2));
  }
  if (order.size() == permuted_.size()) {
    order_.assign(order.begin(), order.end());
  } else if (dense_.empty() || cliques_.size() > 0) {
    ordering_.emplace(dense_.empty() ? columns : cliques_, row_count);
  } else {
    // The rows are unconnected, so only the order of the border matters.
    SparseMatrix border;
    for (const Column column : dense_) border.append(columns[column]);
    border_rows_ = border.transposed(row_count);
    ordering_.emplace(border_rows_, size_of(dense_));
  }
}

bool NormalEquations::analyze(Budget& budget) {
  if (cholesky_) return true;
  budget.spend(std::exchange(setup_work_, 0));
  if (ordering_) {
    if (!ordering_->run(budget)) return false;
    order_.resize(permuted_.size());
    std::iota(order_.begin(), order_.end(), 0);
    const Index first = border_rows_.size() > 0 ? row_count_ : 0;
    for (Index k = 0; k < size_of(ordering_->order()); ++k) {
      order_[first + k] = first + ordering_->order()[k];
    }
    ordering_.reset();
    border_rows_ = {};
  }
  for (Index k = 0; k < size_of(dense_); ++k) {
    for (const auto [row, value] : columns_[dense_[k]]) {
      cliques_.add_entry(row, value);
      cliques_.add_entry(row_count_ + k, value);
      cliques_.close_vector();
    }
  }
  cholesky_.emplace(Supernodes(dense_.empty() ? columns_ : cliques_, order_, budget), threads_);
  cliques_ = {};
  return true;
}

void NormalEquations::list_terms(std::span<const Index> position) {
  const SparseMatrix rows = columns_.transposed(row_count_);
  const Index unit_weight = columns_.size();
  std::vector<Index> border_of(columns_.size(), kNone);
  for (Index k = 0; k < size_of(dense_); ++k) border_of[dense_[k]] = row_count_ + k;
  std::vector<Index> node_at(position.size());
  for (Index node = 0; node < size_of(position); ++node) node_at[position[node]] = node;

  entries_.indices.resize(columns_.nonzeros());
  entries_.values.resize(columns_.nonzeros());
  terms_.reserve(columns_.nonzeros());
  const auto add_single = [&](Index node, double coefficient, Index weight) {
    terms_.push_back({coefficient, weight, entries_.size(), entries_.size() + 1});
    entries_.add(position[node], 1);
  };
  std::vector<Index> next_entry = columns_.starts;
  term_starts_.push_back(0);
  for (const Index node : node_at) {
    if (node >= row_count_) add_single(node, -1, unit_weight + 1 + node - row_count_);
    for (const auto [column, value] : node < row_count_ ? rows[node] : SparseView{}) {
      if (border_of[column] != kNone) {
        add_single(border_of[column], value, unit_weight);
        add_single(node, kBorderRegularization * value * value, column);
        continue;
      }
      const Index entry = next_entry[column]++;
      entries_.indices[entry] = position[node];
      entries_.values[entry] = value;
      terms_.push_back({value, column, entry, columns_.starts[column + 1]});
    }
    term_starts_.push_back(size_of(terms_));
  }
}

void NormalEquations::assemble(Index column, const Index* slots, double* values) const {
  const Index* rows = entries_.indices.data();
  const double* entries = entries_.values.data();
  for (Index k = term_starts_[column]; k < term_starts_[column + 1]; ++k) {
    const Term term = terms_[k];
    const double factor = term.coefficient * weights_[term.weight];
    for (Index entry = term.begin; entry < term.end; ++entry) {
      values[slots[rows[entry]]] += factor * entries[entry];
    }
  }
}

bool NormalEquations::factorize(std::span<const double> weights, Budget& budget) {
  if (!analyze(budget)) return false;
  if (term_starts_.empty()) {
    list_terms(cholesky_->pattern().position);
    budget.spend(work::kInsert * columns_.nonzeros());
  }
  weights_.reserve(weights.size() + 1 + dense_.size());
  weights_.assign(weights.begin(), weights.end());
  weights_.push_back(1);
  for (const Column column : dense_) weights_.push_back(1 / weights[column]);
  const Work work_per_column = assembly_work_ / std::max(1, size_of(permuted_));
  return cholesky_->factorize(
      [&](Index column, const Index* slots, double* values) {
        assemble(column, slots, values);
        budget.spend(work_per_column);
      },
      budget);
}

void NormalEquations::solve(std::span<double> vector, Budget& budget) {
  const std::vector<Index>& position = cholesky_->pattern().position;
  for (Row row = 0; row < row_count_; ++row) permuted_[position[row]] = vector[row];
  for (Index node = row_count_; node < size_of(position); ++node) permuted_[position[node]] = 0;
  cholesky_->solve(permuted_);
  for (Row row = 0; row < row_count_; ++row) vector[row] = permuted_[position[row]];
  budget.spend(solve_work());
}

Work NormalEquations::factorization_work() const {
  return assembly_work_ + cholesky_->factorization_work();
}

Work NormalEquations::solve_work() const { return cholesky_->solve_work(); }

}  // namespace foothold::lp
