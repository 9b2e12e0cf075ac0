#pragma once

#include <benchmark/benchmark.h>

#include <string>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/lp/linear_program.hpp"

namespace foothold::bench {

/// A model on which every benchmark runs.
class Workload {
 public:
  /// Throws if the file cannot be read, or its model has no rows or no columns.
  explicit Workload(const std::string& model_path);

  /// The basic variables on which the simplex method ends. Only the first call solves.
  [[nodiscard]] const std::vector<lp::Variable>& final_basis() const;

  const std::string path;
  const lp::LinearProgram program;

 private:
  mutable std::vector<lp::Variable> final_basis_;
};

/// Shows the work units charged for each second, which should be near 5e8 for every kernel.
void report_work(benchmark::State& state, Work work);

struct Benchmark {
  const char* name;
  void (*run)(benchmark::State&, const Workload&);
};

[[nodiscard]] std::vector<Benchmark>& all_benchmarks();

/// A constant of this type in a *_benchmark.cpp file adds that file's benchmarks to the program.
struct Registration {
  Registration(std::initializer_list<Benchmark> benchmarks) {
    all_benchmarks().insert(all_benchmarks().end(), benchmarks);
  }
};

/// A production plan in MPS format, for runs without model files: the stock of each product flows
/// from period to period, and the products of a period compete for machines.
[[nodiscard]] std::string production_plan(Index products, Index periods);

}  // namespace foothold::bench
