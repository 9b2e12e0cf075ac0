#include "model/disjuncts.hpp"

#include <vector>

namespace foothold::mip {

lp::LinearProgram with_indicator_rows(const Model& model, std::span<const double> point) {
  SparseMatrix rows;
  std::vector<double> lower;
  std::vector<double> upper;
  for (const IndicatorRow& row : model.indicators) {
    const bool active = !point.empty() && is_active(row, point);
    rows.append(row.entries.view());
    lower.push_back(active ? row.lower : -kInfinity);
    upper.push_back(active ? row.upper : kInfinity);
  }
  lp::LinearProgram program = model.relaxation;
  program.add_rows(rows, lower, upper);
  return program;
}

}  // namespace foothold::mip
