#include <cmath>

#include "base/random.hpp"
#include "factor/basis_factor.hpp"
#include "factor/elimination/umfpack.hpp"
#include "workload.hpp"

namespace foothold::bench {
namespace {

using lp::BasisFactor;
using lp::LuBackEnd;
using Purpose = BasisFactor::Purpose;

/// The basis on which the simplex method ends, factorized.
struct FinalBasis {
  explicit FinalBasis(const Workload& workload)
      : columns(workload.program.columns), basic(workload.final_basis()) {
    Budget budget;
    factor.factorize(columns, basic, budget);
    column.reset(size_of(basic));
    row.reset(size_of(basic));
  }

  void solve_column() {
    column.clear();
    for (const auto [index, value] : columns[random.below(columns.size())]) {
      column.insert(index, value);
    }
    factor.solve(column, Purpose::entering);
  }

  void solve_row(Row position) {
    row.clear();
    row.insert(position, 1);
    factor.solve_transposed(row, Purpose::leaving);
  }

  const SparseMatrix& columns;
  std::vector<lp::Variable> basic;
  BasisFactor factor;
  lp::WorkVector column;
  lp::WorkVector row;
  Random random;
};

template <LuBackEnd kBackEnd>
void factorize(benchmark::State& state, const Workload& workload) {
  if (kBackEnd == LuBackEnd::umfpack && !lp::has_umfpack()) {
    state.SkipWithError("this build has no UMFPACK");
    return;
  }
  FinalBasis basis(workload);
  basis.factor.set_back_end(kBackEnd);
  Budget budget;
  while (state.KeepRunning()) basis.factor.factorize(basis.columns, basis.basic, budget);
  report_work(state, budget.spent());
}

void solve(benchmark::State& state, const Workload& workload) {
  FinalBasis basis(workload);
  while (state.KeepRunning()) basis.solve_column();
  report_work(state, basis.factor.take_work());
}

void solve_transposed(benchmark::State& state, const Workload& workload) {
  FinalBasis basis(workload);
  while (state.KeepRunning()) basis.solve_row(basis.random.below(size_of(basis.basic)));
  report_work(state, basis.factor.take_work());
}

/// What a pivot asks of the factors: two solves and an update. It returns to the first basis, by a
/// copy, whenever a factorization would pay.
void exchange(benchmark::State& state, const Workload& workload) {
  FinalBasis basis(workload);
  const BasisFactor fresh = basis.factor;
  Work work = 0;
  while (state.KeepRunning()) {
    basis.solve_column();
    if (basis.column.count == 0) continue;
    Row position = basis.column.indices[0];
    for (const Row other : basis.column.nonzeros()) {
      if (std::abs(basis.column[other]) > std::abs(basis.column[position])) position = other;
    }
    basis.solve_row(position);
    const bool accurate = basis.factor.update(position, basis.column[position]);
    work += basis.factor.take_work();
    if (!accurate || basis.factor.refactorization_pays()) basis.factor = fresh;
  }
  report_work(state, work);
}

const Registration kFactorBenchmarks{{"factorize", factorize<LuBackEnd::own>},
                                     {"factorize_umfpack", factorize<LuBackEnd::umfpack>},
                                     {"solve", solve},
                                     {"solve_transposed", solve_transposed},
                                     {"exchange", exchange}};

}  // namespace
}  // namespace foothold::bench
