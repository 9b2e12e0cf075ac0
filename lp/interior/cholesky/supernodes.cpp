#include "interior/cholesky/supernodes.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/work_costs.hpp"
#include "interior/cholesky/panel_kernels.hpp"

namespace foothold::lp {
namespace {

// A panel takes in another column while its stored zeros stay below kFreeZeros plus this share of
// its entries.
constexpr double kZeroShare = 0.1;
constexpr double kFreeZeros = 4;

/// For each position, the later ones that it shares a column with as that column's first.
/// Eliminating the first joins all the others, so these edges give the same factor as AAᵀ.
SparseMatrix later_neighbours(const SparseMatrix& columns, std::span<const Index> position) {
  SparseMatrix leaders;
  for (Column column = 0; column < columns.size(); ++column) {
    Index first = size_of(position);
    for (const Entry entry : columns[column]) first = std::min(first, position[entry.index]);
    if (columns[column].size() > 1) leaders.add_entry(first, 0);
    leaders.close_vector();
  }
  const SparseMatrix led = leaders.transposed(size_of(position));
  SparseMatrix neighbours;
  std::vector<Index> seen_by(position.size(), kNone);
  for (Index node = 0; node < size_of(position); ++node) {
    seen_by[node] = node;
    for (const Entry column : led[node]) {
      for (const Entry entry : columns[column.index]) {
        const Index later = position[entry.index];
        if (std::exchange(seen_by[later], node) != node) neighbours.add_entry(later, 0);
      }
    }
    neighbours.close_vector();
  }
  return neighbours;
}

/// The parent of column j is the first row of L below the diagonal (Liu 1986).
std::vector<Index> elimination_tree(const SparseMatrix& earlier_neighbours) {
  std::vector<Index> parent(earlier_neighbours.size(), kNone);
  std::vector<Index> ancestor = parent;
  for (Index node = 0; node < earlier_neighbours.size(); ++node) {
    for (const Entry entry : earlier_neighbours[node]) {
      for (Index below = entry.index; below != kNone && below != node;) {
        if (ancestor[below] == kNone) parent[below] = node;
        below = std::exchange(ancestor[below], node);
      }
    }
  }
  return parent;
}

/// New numbers in which each subtree is contiguous and a node follows its latest child.
std::vector<Index> postorder(std::span<const Index> parent) {
  std::vector<Index> size(parent.size(), 1);
  for (Index node = 0; node < size_of(parent); ++node) {
    if (parent[node] != kNone) size[parent[node]] += size[node];
  }
  std::vector<Index> number(parent.size());
  std::vector<Index> free_end(parent.size());
  Index root_end = size_of(parent);
  for (Index node = size_of(parent) - 1; node >= 0; --node) {
    Index& end = parent[node] == kNone ? root_end : free_end[parent[node]];
    number[node] = free_end[node] = end - 1;
    end -= size[node];
  }
  return number;
}

/// Takes the columns in postorder. The rows of one are its own neighbours and its children's rows.
class PanelBuilder {
 public:
  PanelBuilder(Supernodes& pattern, Index dimension)
      : pattern_(pattern), listed_in_(dimension, kNone), first_child_(dimension, kNone) {}

  void add_column(Index column, std::span<const Index> neighbours) {
    if (open_.width > 0 && !(listed_in_[column] == open_.first && widen(column, neighbours))) {
      close();
    }
    if (open_.width > 0) return;
    open_ = {column, 1, 0, pattern_.rows.size(), pattern_.value_count};
    zeros_ = 0;
    rows_.assign(1, column);
    listed_in_[column] = column;
    list_rows(column, neighbours);
  }

  void close() {
    if (open_.width == 0) return;
    std::sort(rows_.begin(), rows_.end());
    open_.height = size_of(rows_);
    const Index panel = size_of(pattern_.panels);
    next_sibling_.push_back(open_.height > open_.width
                                ? std::exchange(first_child_[rows_[open_.width]], panel)
                                : kNone);
    pattern_.rows.insert(pattern_.rows.end(), rows_.begin(), rows_.end());
    pattern_.value_count += static_cast<std::size_t>(open_.width) * open_.height;
    pattern_.panels.push_back(std::exchange(open_, {}));
  }

 private:
  void list_rows(Index column, std::span<const Index> neighbours) {
    const auto list = [&](std::span<const Index> rows) {
      for (const Index row : rows) {
        if (std::exchange(listed_in_[row], open_.first) != open_.first) rows_.push_back(row);
      }
    };
    list(neighbours);
    for (Index child = first_child_[column]; child != kNone; child = next_sibling_[child]) {
      list(pattern_.rows_of(pattern_.panels[child]).subspan(pattern_.panels[child].width));
    }
  }

  bool widen(Index column, std::span<const Index> neighbours) {
    if (open_.width == kMaxPanelWidth) return false;
    const Index height = size_of(rows_);
    list_rows(column, neighbours);
    const double zeros = zeros_ + 1.0 * open_.width * (size_of(rows_) - height);
    if (zeros >
        kFreeZeros + kZeroShare * (open_.width + 1) * (size_of(rows_) - open_.width / 2.0)) {
      rows_.resize(height);
      return false;
    }
    zeros_ = zeros;
    ++open_.width;
    return true;
  }

  Supernodes& pattern_;
  Supernodes::Panel open_;
  double zeros_ = 0;
  std::vector<Index> rows_;
  std::vector<Index> listed_in_;    // By row: the first column of the last panel that has it.
  std::vector<Index> first_child_;  // By column: a closed panel whose first row below is this.
  std::vector<Index> next_sibling_;
};

void list_updates(Supernodes& pattern) {
  std::vector<Index> panel_of;
  for (Index panel = 0; panel < size_of(pattern.panels); ++panel) {
    panel_of.insert(panel_of.end(), pattern.panels[panel].width, panel);
  }
  const auto for_each_update = [&](auto visit) {
    for (Index source = 0; source < size_of(pattern.panels); ++source) {
      const std::span<const Index> rows = pattern.rows_of(pattern.panels[source]);
      for (Index offset = pattern.panels[source].width, end = offset; offset < size_of(rows);
           offset = end) {
        const Index target = panel_of[rows[offset]];
        while (end < size_of(rows) && panel_of[rows[end]] == target) ++end;
        visit(target, Supernodes::Update{source, offset, end - offset});
      }
    }
  };
  std::vector<std::size_t>& starts = pattern.update_starts;
  starts.assign(pattern.panels.size() + 1, 0);
  for_each_update([&](Index target, Supernodes::Update) { ++starts[target + 1]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  pattern.updates.resize(starts.back());
  std::vector<std::size_t> next = starts;
  for_each_update(
      [&](Index target, Supernodes::Update update) { pattern.updates[next[target]++] = update; });
}

}  // namespace

Supernodes::Supernodes(const SparseMatrix& columns, std::span<const Row> order, Budget& budget)
    : position(order.size()) {
  const Index dimension = size_of(order);
  for (Index k = 0; k < dimension; ++k) position[order[k]] = k;
  SparseMatrix neighbours = later_neighbours(columns, position);
  const std::vector<Index> number = postorder(elimination_tree(neighbours.transposed(dimension)));
  for (Index& index : position) index = number[index];
  for (Index& index : neighbours.indices) index = number[index];
  std::vector<Index> numbered(dimension);
  for (Index node = 0; node < dimension; ++node) numbered[number[node]] = node;

  PanelBuilder builder(*this, dimension);
  for (Index column = 0; column < dimension; ++column) {
    const SparseView own = neighbours[numbered[column]];
    builder.add_column(column, {own.indices, own.indices + own.size()});
  }
  builder.close();
  list_updates(*this);
  budget.spend(work::kScatter * columns.nonzeros() + work::kBuild * static_cast<Work>(rows.size()));
}

}  // namespace foothold::lp
