#include "model/disjuncts.hpp"

#include <vector>

namespace foothold::mip {

lp::LinearProgram with_indicator_rows(const Model& model) {
  SparseMatrix rows;
  for (const IndicatorRow& row : model.indicators) rows.append(row.entries.view());
  lp::LinearProgram program = model.relaxation;
  program.add_rows(rows, std::vector(rows.size(), -kInfinity), std::vector(rows.size(), kInfinity));
  return program;
}

}  // namespace foothold::mip
