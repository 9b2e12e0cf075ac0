#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "factor/elimination/count_buckets.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/lp/sparse_matrix.hpp"

namespace foothold::lp {

/// An elimination order that keeps the Cholesky factor of AAᵀ sparse. It always takes the node of
/// least approximate fill (Rothberg and Eisenstat 1998), on a quotient graph with approximate
/// degrees (Amestoy, Davis and Duff 1996): an eliminated node becomes an *element* that stands for
/// the clique of its neighbours, and nodes with equal neighbours merge into one of more weight.
class FillOrdering {
 public:
  /// `columns` is A, which must outlive this object.
  FillOrdering(const SparseMatrix& columns, Index row_count);

  /// False if interrupted; calling again resumes.
  [[nodiscard]] bool run(Budget& budget);
  /// The rows, first to be eliminated first.
  [[nodiscard]] const std::vector<Row>& order() const { return order_; }

 private:
  struct Node {
    std::size_t start = 0;  ///< In `lists_`: adjacent elements, then adjacent nodes.
    Index elements = 0;
    Index length = 0;
    Index weight = 1;   ///< The rows that it stands for; 0 once it is out of the graph.
    Index degree = 0;   ///< An upper bound on the weight of its neighbours.
    Index size = 0;     ///< Of an element: the weight of its clique; 0 once it is absorbed.
    Index outside = 0;  ///< Of an element: the part of `size` outside the pivot's clique.
    std::int64_t mark = 0;
  };
  struct Links {
    Index next_member = kNone;
    Index last_member = kNone;
    Index hash = 0;
    Index next_alike = kNone;
  };

  [[nodiscard]] std::span<Index> list(const Node& node);
  void connect(Row row);
  void eliminate(Index pivot);
  void gather_clique(Index pivot);
  void measure_elements();
  void prune(Index index, Index pivot);
  void merge_alike(Index hash);
  void output(Index index);
  void enqueue(Index index, Index clique_weight);

  const SparseMatrix& columns_;
  SparseMatrix rows_;
  std::vector<Node> nodes_;
  std::vector<Links> links_;
  std::vector<Index> lists_;
  std::vector<Index> clique_;
  CountBuckets buckets_;
  std::vector<Index> alike_;
  std::vector<Row> order_;
  std::vector<Row> postponed_;
  Index connected_ = 0;
  Index remaining_ = 0;
  Index lowest_bucket_ = 0;
  std::int64_t mark_ = 0;
  Work work_ = 0;
};

}  // namespace foothold::lp
