#include "neighborhoods/graph_order.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "base/work_costs.hpp"

namespace foothold::heuristics {
namespace {

constexpr Index kLongestWay = 64;

/// Dijkstra's method with a ring of buckets (Dial 1969).
class Spread {
 public:
  Spread(const Problem& problem, Random& random)
      : columns_(problem.model().relaxation.columns),
        rows_(problem.rows()),
        random_(random),
        has_row_(rows_.size()),
        has_column_(columns_.size()),
        buckets_(kLongestWay) {}

  void add_row(Row i, Index way) {
    if (has_row_[i] != 0) return;
    has_row_[i] = 1;
    buckets_[(distance_ + way) % kLongestWay].push_back(i);
    ++waiting_;
  }

  void add_column(Column j) {
    if (has_column_[j] != 0) return;
    has_column_[j] = 1;
    order_.push_back(j);
    for (const auto [i, entry] : columns_[j]) {
      if (has_row_[i] != 0) continue;
      const auto bits = static_cast<Index>(std::bit_width(static_cast<unsigned>(rows_[i].size())));
      add_row(i, std::min(kLongestWay - 1, 1 + bits / 2 + random_.below(1 + 2 * bits)));
    }
  }

  void exhaust() {
    for (; waiting_ > 0; ++distance_) {
      std::vector<Row>& bucket = buckets_[distance_ % kLongestWay];
      random_.shuffle(bucket);
      for (const Row i : bucket) {
        const SparseView members = rows_[i];
        const Index first = random_.below(members.size());
        for (Index k = first; k < members.size(); ++k) add_column(members.indices[k]);
        for (Index k = 0; k < first; ++k) add_column(members.indices[k]);
      }
      waiting_ -= size_of(bucket);
      bucket.clear();
    }
  }

  [[nodiscard]] std::vector<Column> take_order() { return std::move(order_); }

 private:
  const SparseMatrix& columns_;
  const SparseMatrix& rows_;
  Random& random_;
  std::vector<std::uint8_t> has_row_;
  std::vector<std::uint8_t> has_column_;
  std::vector<std::vector<Row>> buckets_;
  std::vector<Column> order_;
  std::int64_t distance_ = 0;
  Index waiting_ = 0;
};

}  // namespace

std::vector<Column> nearest_first(const Problem& problem, std::span<const Row> seeds,
                                  Random& random, Budget& budget) {
  Spread spread(problem, random);
  for (const Row i : seeds) spread.add_row(i, 0);
  spread.exhaust();
  const Index count = problem.model().column_count();
  const Index first = random.below(count);
  for (Index k = 0; k < count; ++k) {
    spread.add_column(k < count - first ? first + k : k - (count - first));
    spread.exhaust();
  }
  budget.spend(work::kTest * Work{problem.rows().nonzeros()} +
               work::kVisit * (Work{count} + problem.rows().size()));
  return spread.take_order();
}

}  // namespace foothold::heuristics
