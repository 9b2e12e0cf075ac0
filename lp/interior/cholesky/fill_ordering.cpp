#include "interior/cholesky/fill_ordering.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/work_costs.hpp"

namespace foothold::lp {
namespace {

// A node with more than this times √n neighbours would be visited by most eliminations, and would
// come late anyway. It is left out of the graph and ordered last.
constexpr double kCrowdedFactor = 30;

// Fill f is kept in bucket kBucketResolution·√(2f), which is at most that multiple of the degree.
constexpr Index kBucketResolution = 2;

}  // namespace

FillOrdering::FillOrdering(const SparseMatrix& columns, Index row_count)
    : columns_(columns),
      rows_(columns.transposed(row_count)),
      nodes_(row_count),
      links_(row_count),
      alike_(row_count, kNone),
      work_(work::kTest * columns.nonzeros()) {
  buckets_.reset(row_count, kBucketResolution * row_count);
  order_.reserve(row_count);
  // A column of length k gives at most k² neighbours. Growing would hold the lists twice.
  Work room = 0;
  for (Column j = 0; j < columns.size(); ++j) room += Work{columns[j].size()} * columns[j].size();
  lists_.reserve(
      std::min({room + room / 4, Work{row_count} * row_count, Work{16} * columns.nonzeros()}));
}

bool FillOrdering::run(Budget& budget) {
  while (connected_ < size_of(nodes_) || remaining_ > 0) {
    if (!budget.remains()) return false;
    if (connected_ < size_of(nodes_)) {
      connect(connected_++);
    } else {
      while (!buckets_.is_member(buckets_.first(lowest_bucket_))) ++lowest_bucket_;
      eliminate(buckets_.first(lowest_bucket_));
    }
    budget.spend(std::exchange(work_, 0));
  }
  std::sort(postponed_.begin(), postponed_.end(), [&](Row a, Row b) {
    return std::pair(nodes_[a].degree, a) < std::pair(nodes_[b].degree, b);
  });
  order_.insert(order_.end(), postponed_.begin(), postponed_.end());
  postponed_.clear();
  return true;
}

std::span<Index> FillOrdering::list(const Node& node) {
  work_ += work::kScatter + node.length;
  return {lists_.data() + node.start, static_cast<std::size_t>(node.length)};
}

void FillOrdering::connect(Row row) {
  Node& node = nodes_[row];
  node.start = lists_.size();
  node.mark = ++mark_;
  for (const Entry entry : rows_[row]) {
    for (const Entry neighbour : columns_[entry.index]) {
      if (std::exchange(nodes_[neighbour.index].mark, mark_) != mark_) {
        lists_.push_back(neighbour.index);
      }
    }
    work_ += columns_[entry.index].size();
  }
  node.degree = node.length = static_cast<Index>(lists_.size() - node.start);
  links_[row].last_member = row;
  if (node.degree > kCrowdedFactor * std::sqrt(size_of(nodes_))) {
    node.weight = 0;
    lists_.resize(node.start);
    postponed_.push_back(row);
  } else {
    ++remaining_;
    enqueue(row, 0);
  }
}

void FillOrdering::eliminate(Index pivot) {
  buckets_.remove(pivot);
  output(pivot);
  gather_clique(pivot);
  measure_elements();
  for (const Index index : clique_) prune(index, pivot);
  for (const Index index : clique_) {
    if (nodes_[index].weight > 0) merge_alike(links_[index].hash);
  }

  Node& element = nodes_[pivot];
  element.start = lists_.size();
  for (const Index index : clique_) {
    if (nodes_[index].weight == 0) continue;
    element.size += nodes_[index].weight;
    lists_.push_back(index);
  }
  element.length = static_cast<Index>(lists_.size() - element.start);
  for (const Index index : list(element)) {
    Node& node = nodes_[index];
    node.degree = std::min(node.degree + element.size, remaining_) - node.weight;
    enqueue(index, element.size - node.weight);
  }
  work_ += (work::kVisit + work::kUpdate) * size_of(clique_);
}

/// Collects and marks the pivot's neighbours. Its elements lie within them, and are absorbed.
void FillOrdering::gather_clique(Index pivot) {
  clique_.clear();
  ++mark_;
  const auto gather = [&](std::span<const Index> indices) {
    for (const Index index : indices) {
      if (nodes_[index].weight == 0 || std::exchange(nodes_[index].mark, mark_) == mark_) continue;
      clique_.push_back(index);
      buckets_.remove(index);
    }
  };
  const std::span<const Index> adjacent = list(nodes_[pivot]);
  for (const Index element : adjacent.first(nodes_[pivot].elements)) {
    if (std::exchange(nodes_[element].size, 0) > 0) gather(list(nodes_[element]));
  }
  gather(adjacent.subspan(nodes_[pivot].elements));
}

void FillOrdering::measure_elements() {
  for (const Index index : clique_) {
    const Index weight = nodes_[index].weight;
    for (const Index adjacent : list(nodes_[index]).first(nodes_[index].elements)) {
      Node& element = nodes_[adjacent];
      const bool seen = std::exchange(element.mark, mark_) == mark_;
      element.outside = (seen ? element.outside : element.size) - weight;
    }
  }
}

/// Drops from a clique member's list what the new element covers, and bounds its degree outside
/// the clique. With nothing left, it causes no fill and is eliminated along with the pivot.
void FillOrdering::prune(Index index, Index pivot) {
  Node& node = nodes_[index];
  const std::span<Index> adjacent = list(node);
  Index kept = 0;
  std::int64_t degree = 0;
  std::uint32_t hash = 0;
  const auto keep = [&](Index neighbour, Index weight) {
    adjacent[kept++] = neighbour;
    degree += weight;
    hash += neighbour;
  };
  for (const Index neighbour : adjacent.first(node.elements)) {
    Node& element = nodes_[neighbour];
    if (element.outside <= 0) element.size = 0;
    if (element.size > 0) keep(neighbour, element.outside);
  }
  const Index elements = kept;
  for (const Index neighbour : adjacent.subspan(node.elements)) {
    const Node& other = nodes_[neighbour];
    if (other.weight > 0 && other.mark != mark_) keep(neighbour, other.weight);
  }
  if (kept == 0) return output(index);

  // There is room: the list has lost the pivot, or one of the pivot's elements.
  adjacent[kept] = adjacent[elements];
  adjacent[elements] = pivot;
  node.elements = elements + 1;
  node.length = kept + 1;
  node.degree = static_cast<Index>(std::min<std::int64_t>(node.degree, degree));
  links_[index].hash = static_cast<Index>(hash % static_cast<std::uint32_t>(alike_.size()));
  links_[index].next_alike = std::exchange(alike_[links_[index].hash], index);
}

/// Merges the nodes with this hash whose lists are equal.
void FillOrdering::merge_alike(Index hash) {
  for (Index index = std::exchange(alike_[hash], kNone);
       index != kNone && links_[index].next_alike != kNone; index = links_[index].next_alike) {
    Node& node = nodes_[index];
    if (node.weight == 0) continue;
    ++mark_;
    for (const Index adjacent : list(node)) nodes_[adjacent].mark = mark_;
    const auto marked = [&](Index adjacent) { return nodes_[adjacent].mark == mark_; };
    for (Index twin = links_[index].next_alike; twin != kNone; twin = links_[twin].next_alike) {
      Node& other = nodes_[twin];
      if (other.weight == 0 || other.length != node.length) continue;
      const std::span<const Index> adjacent = list(other);
      if (!std::all_of(adjacent.begin(), adjacent.end(), marked)) continue;
      node.weight += std::exchange(other.weight, 0);
      links_[links_[index].last_member].next_member = twin;
      links_[index].last_member = links_[twin].last_member;
    }
  }
}

void FillOrdering::output(Index index) {
  remaining_ -= std::exchange(nodes_[index].weight, 0);
  for (Row row = index; row != kNone; row = links_[row].next_member) order_.push_back(row);
}

/// Neighbours that share the node's latest element are joined already, and cause no fill. A heavy
/// node gets a discount, as it removes many rows at once; the fourth root measured best.
void FillOrdering::enqueue(Index index, Index clique_weight) {
  const double degree = nodes_[index].degree;
  const double joined = clique_weight;
  const double twice_fill = std::max(0.0, degree * (degree - 1) - joined * (joined - 1));
  const double score = twice_fill / std::sqrt(std::sqrt(nodes_[index].weight));
  const auto bucket = static_cast<Index>(kBucketResolution * std::sqrt(score));
  buckets_.insert(index, bucket);
  lowest_bucket_ = std::min(lowest_bucket_, bucket);
}

}  // namespace foothold::lp
