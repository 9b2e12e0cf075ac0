#include "tree/sub_mip.hpp"

#include <algorithm>
#include <numeric>

namespace foothold::mip {
namespace {

void add_extra_rows(lp::LinearProgram& program, const std::vector<SubMip::ExtraRow>& extra) {
  SparseMatrix rows;
  std::vector<double> lower;
  std::vector<double> upper;
  for (const SubMip::ExtraRow& row : extra) {
    rows.append(row.entries.view());
    lower.push_back(row.lower);
    upper.push_back(row.upper);
  }
  program.add_rows(rows, lower, upper);
}

/// The model's bounds must include zero for a semi-continuous column. One that no longer may be
/// zero becomes an ordinary column.
void settle_semi_continuous(Model& model) {
  std::erase_if(model.semi_continuous, [&](const SemiContinuous& semi) {
    double& lower = model.relaxation.column_lower[semi.column];
    double& upper = model.relaxation.column_upper[semi.column];
    if (lower <= 0 && upper >= 0) return false;
    lower = std::max(lower, semi.lower);
    upper = std::min(upper, semi.upper);
    return true;
  });
}

}  // namespace

Model build_sub_mip(const Model& model, const SubMip& sub_mip) {
  Model result;
  result.relaxation = model.relaxation;
  result.column_types = model.column_types;
  result.semi_continuous = model.semi_continuous;
  result.ordered_sets = model.ordered_sets;
  result.indicators = model.indicators;

  lp::LinearProgram& program = result.relaxation;
  if (!sub_mip.cost.empty()) {
    program.cost = sub_mip.cost;
    program.offset = 0;
  }
  for (const SubMip::ExtraColumn& column : sub_mip.columns) {
    program.add_column(column.cost, column.lower, column.upper, column.entries.view());
    result.column_types.push_back(column.type);
  }
  if (!sub_mip.rows.empty()) add_extra_rows(program, sub_mip.rows);
  for (const auto [column, side, value] : sub_mip.bounds) {
    if (side == Side::lower) {
      program.column_lower[column] = std::max(program.column_lower[column], value);
    } else {
      program.column_upper[column] = std::min(program.column_upper[column], value);
    }
  }
  settle_semi_continuous(result);
  return result;
}

SubMipResult solve_sub_mip(const Model& model, const SubMip& sub_mip, Budget& budget) {
  const Model built = build_sub_mip(model, sub_mip);
  budget.spend(Work{built.relaxation.columns.nonzeros()} + built.row_count() +
               built.column_count());

  SubMipResult result;
  Tree tree(built, sub_mip.options, [&](std::span<const double> point) {
    if (sub_mip.acceptor && !sub_mip.acceptor(point).is_accepted) return false;
    result.solutions.push_back({built.relaxation.objective(point), {point.begin(), point.end()}});
    return true;
  });
  tree.set_cutoff(sub_mip.cutoff);
  if (sub_mip.pseudocosts != nullptr) {
    std::vector<Column> origins(built.column_count(), kNone);
    std::iota(origins.begin(), origins.begin() + model.column_count(), 0);
    tree.set_pseudocosts(sub_mip.pseudocosts->for_columns(origins));
  }
  result.status = tree.run(budget);
  result.bound = tree.bound();
  result.statistics = tree.statistics();
  return result;
}

}  // namespace foothold::mip
