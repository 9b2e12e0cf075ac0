#include "simplex/primal/primal_edge_weights.hpp"

#include <algorithm>

namespace foothold::lp {
namespace {

constexpr double kLeastColumnWeight = 1e-4;
// An estimate is bad if it is this many times the exact weight; a reset follows a few of them.
constexpr double kBadEstimate = 9;
constexpr int kBadEstimatesToReset = 3;

}  // namespace

void PrimalEdgeWeights::follow(Tableau& tableau) {
  if (basis_version_ != tableau.basis_version()) reset(tableau);
}

void PrimalEdgeWeights::reset(Tableau& tableau) {
  weights_.assign(tableau.variable_count(), 1.0);
  in_reference_.assign(tableau.variable_count(), 1);
  const std::vector<Variable>& basic = tableau.solution().basic;
  if (std::ranges::all_of(basic, [&](Variable v) { return v >= tableau.column_count(); })) {
    const ColumnsView columns = tableau.program().columns();
    for (Column column = 0; column < columns.size(); ++column) {
      for (const Entry entry : columns[column]) weights_[column] += entry.value * entry.value;
    }
    tableau.count_work(columns.nonzeros());
  } else {
    for (const Variable v : basic) in_reference_[v] = 0;
  }
  basis_version_ = tableau.basis_version();
  bad_estimates_ = 0;
  tableau.count_work(work::stream(tableau.variable_count()));
}

void PrimalEdgeWeights::measure(Tableau& tableau, Variable entering, const WorkVector& column) {
  const std::vector<Variable>& basic = tableau.solution().basic;
  projected_.clear_and_resize(tableau.row_count());
  double weight = in_reference_[entering];
  for (const Row row : column.nonzeros()) {
    const std::uint8_t counts = in_reference_[basic[row]];
    const double entry = column[row] * counts;
    weight += entry * entry;
    projected_.values[row] = entry;
    projected_.indices[projected_.count] = row;
    projected_.count += counts;
  }
  weight = std::max(weight, kLeastColumnWeight);
  if (weights_[entering] > kBadEstimate * weight) ++bad_estimates_;
  weights_[entering] = weight;
  tableau.count_work(work::kUpdate * column.count);
}

bool PrimalEdgeWeights::is_worn() const { return bad_estimates_ > kBadEstimatesToReset; }

void PrimalEdgeWeights::update_steepest_edge(Tableau& tableau, Variable entering, Row row,
                                             RowProduct& pivot_row) {
  tableau.solve_transposed(projected_, BasisFactor::Purpose::edge_weight);
  const ColumnsView columns = tableau.program().columns();
  const Index column_count = tableau.column_count();
  const double pivot = pivot_row[entering];
  const double inverse_pivot = 1 / pivot;
  const double entering_weight = weights_[entering];
  const double entering_counts = in_reference_[entering];
  Work touches = 0;
  const std::span<const double> projected = projected_.values;
  for (const Variable v : pivot_row.nonzeros()) {
    const double ratio = pivot_row[v] * inverse_pivot;
    double overlap = 0;
    if (v < column_count) {
      const SparseView entries = columns[v];
      overlap = entries.dot(projected);
      touches += entries.size();
    } else {
      overlap = projected[v - column_count];
    }
    const double least =
        std::max(kLeastColumnWeight, in_reference_[v] + entering_counts * ratio * ratio);
    weights_[v] = std::max(least, weights_[v] + ratio * (ratio * entering_weight - 2 * overlap));
  }
  weights_[entering] = entering_weight;
  tableau.count_work(touches + work::kTest * pivot_row.pass_work());
  finish_update(tableau, entering, row, pivot);
}

void PrimalEdgeWeights::update_devex(Tableau& tableau, Variable entering, Row row,
                                     RowProduct& pivot_row) {
  const double pivot = pivot_row[entering];
  const double pivot_weight = weights_[entering] / (pivot * pivot);
  for (const Variable v : pivot_row.nonzeros()) {
    weights_[v] = std::max(weights_[v], pivot_row[v] * pivot_row[v] * pivot_weight);
  }
  tableau.count_work(pivot_row.pass_work());
  finish_update(tableau, entering, row, pivot);
}

void PrimalEdgeWeights::finish_update(Tableau& tableau, Variable entering, Row row, double pivot) {
  const Variable leaving = tableau.solution().basic[row];
  weights_[leaving] = std::max(kLeastColumnWeight, weights_[entering] / (pivot * pivot));
  basis_version_ = tableau.basis_version() + 1;
}

}  // namespace foothold::lp
