#include "foothold/lp/sparse_matrix.hpp"

#include <numeric>

namespace foothold {

void SparseMatrix::append(SparseView vector) {
  indices.insert(indices.end(), vector.indices, vector.indices + vector.count);
  values.insert(values.end(), vector.values, vector.values + vector.count);
  close_vector();
}

void SparseMatrix::clear() {
  starts.assign(1, 0);
  indices.clear();
  values.clear();
}

SparseMatrix SparseMatrix::transposed(Index dimension) const {
  SparseMatrix result;
  // Counted two places up, starts[i + 1] is the fill position of vector i and ends as its end.
  result.starts.assign(dimension + 2, 0);
  for (Index k = 0; k < nonzeros(); ++k) ++result.starts[indices[k] + 2];
  std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
  result.indices.resize(nonzeros());
  result.values.resize(nonzeros());
  for (Index vector = 0; vector < size(); ++vector) {
    for (const auto [index, value] : (*this)[vector]) {
      const Index position = result.starts[index + 1]++;
      result.indices[position] = vector;
      result.values[position] = value;
    }
  }
  result.starts.pop_back();
  return result;
}

}  // namespace foothold
