#include "workload.hpp"

#include <sstream>
#include <stdexcept>

#include "base/random.hpp"
#include "foothold/io/model_file.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::bench {

Workload::Workload(const std::string& model_path)
    : path(model_path), program(io::read_model(model_path).relaxation) {
  if (program.row_count() == 0 || program.column_count() == 0) {
    throw std::invalid_argument(path + ": a benchmark needs rows and columns");
  }
}

const std::vector<lp::Variable>& Workload::final_basis() const {
  if (final_basis_.empty()) {
    lp::Simplex simplex(program);
    Budget budget;
    simplex.solve(budget);
    for (lp::Variable v = 0; v < program.column_count() + program.row_count(); ++v) {
      if (simplex.status(v) == lp::BasisStatus::basic) final_basis_.push_back(v);
    }
  }
  return final_basis_;
}

void report_work(benchmark::State& state, Work work) {
  state.counters["work"] = {static_cast<double>(work), benchmark::Counter::kIsRate};
}

std::vector<Benchmark>& all_benchmarks() {
  static std::vector<Benchmark> benchmarks;
  return benchmarks;
}

std::string production_plan(Index products, Index periods) {
  const Index machines = products / 2;
  const auto name = [](const char* kind, Index item, Index period) {
    return std::string(" ") + kind + std::to_string(item) + "_" + std::to_string(period) + " ";
  };
  Random random;
  std::ostringstream rows;
  std::ostringstream columns;
  std::ostringstream sides;
  for (Index period = 0; period < periods; ++period) {
    for (Index machine = 0; machine < machines; ++machine) {
      const std::string capacity = name("capacity", machine, period);
      rows << " L" << capacity << '\n';
      sides << " rhs" << capacity << random.between(30, 90) << '\n';
      columns << name("overtime", machine, period) << "cost 5" << capacity << "-1\n";
    }
    for (Index product = 0; product < products; ++product) {
      const std::string balance = name("balance", product, period);
      rows << " E" << balance << '\n';
      sides << " rhs" << balance << random.between(0, 20) << '\n';

      const std::string make = name("make", product, period);
      columns << make << "cost " << random.uniform(1, 3) << balance << "1\n";
      for (const Index machine : {product / 2, (product / 2 + 1 + product % 3) % machines}) {
        columns << make << name("capacity", machine, period) << random.uniform(0.5, 2) << '\n';
      }
      const std::string stock = name("stock", product, period);
      columns << stock << "cost " << random.uniform(0.1, 0.5) << balance << "-1\n";
      if (period + 1 < periods) columns << stock << name("balance", product, period + 1) << "1\n";
    }
  }
  return "NAME plan\nROWS\n N cost\n" + rows.str() + "COLUMNS\n" + columns.str() + "RHS\n" +
         sides.str() + "ENDATA\n";
}

}  // namespace foothold::bench
