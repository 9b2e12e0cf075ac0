#include "neighborhoods/sub_model.hpp"

#include <numeric>
#include <utility>

#include "tree/sub_mip.hpp"

namespace foothold::heuristics {
namespace {

/// The number of steps, up to a constant: +1 for an integer at its lower bound, −1 at its upper.
SparseVector steps_from(const mip::Model& model, std::span<const double> center) {
  SparseVector signs;
  for (Column j = 0; j < model.column_count(); ++j) {
    const bool is_lowest = center[j] < model.relaxation.column_lower[j] + 0.5;
    const bool is_highest = center[j] > model.relaxation.column_upper[j] - 0.5;
    if (model.is_integer(j) && is_lowest != is_highest) signs.add(j, is_lowest ? 1 : -1);
  }
  return signs;
}

void add_row(lp::LinearProgram& program, SparseView entries, double upper) {
  SparseMatrix row;
  row.append(entries);
  program.add_rows(row, std::vector{-kInfinity}, std::vector{upper});
}

}  // namespace

SubModel::SubModel(const mip::Model& whole, std::span<const double> lower,
                   std::span<const double> upper, Budget& budget)
    : map(whole.relaxation, lower, upper, budget) {
  if (!whole.has_disjunctions()) {
    model.relaxation = std::move(map.part);
    for (const Column j : map.columns) model.column_types.push_back(whole.column_types[j]);
    return;
  }
  mip::SubMip sub_mip;
  for (Column j = 0; j < whole.column_count(); ++j) {
    sub_mip.bounds.push_back({j, mip::Side::lower, lower[j]});
    sub_mip.bounds.push_back({j, mip::Side::upper, upper[j]});
  }
  model = mip::build_sub_mip(whole, sub_mip);
  map.columns.resize(whole.column_count());
  std::iota(map.columns.begin(), map.columns.end(), 0);
}

void SubModel::limit_flips(std::span<const double> center, double radius) {
  const SparseVector signs = steps_from(model, center);
  add_row(model.relaxation, signs.view(), signs.view().dot(center) + radius);
}

void SubModel::seek_nearest(std::span<const double> center, double cutoff) {
  lp::LinearProgram& program = model.relaxation;
  SparseVector costs;
  for (Column j = 0; j < program.column_count(); ++j) {
    if (program.cost[j] != 0) costs.add(j, std::exchange(program.cost[j], 0));
  }
  add_row(program, costs.view(), cutoff - std::exchange(program.offset, 0));
  for (const auto [j, sign] : steps_from(model, center)) program.cost[j] = sign;
}

}  // namespace foothold::heuristics
