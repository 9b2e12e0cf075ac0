#include "base/cores.hpp"
#include "binding.hpp"
#include "foothold/heuristics/repair.hpp"
#include "portfolio/named_options.hpp"

namespace foothold::python {
namespace {

// Each search works on a copy of the model, which a callback or another thread may change.

nb::tuple solve_model(const Run& run, mip::ModelBuilder& builder, nb::handle on_incumbent,
                      nb::handle on_log) {
  Budget budget(run.from_now());
  Options options = run.options;
  if (!on_incumbent.is_none()) {
    options.on_incumbent = [on_incumbent](const Incumbent& incumbent) {
      const nb::gil_scoped_acquire acquire;
      on_incumbent(incumbent.objective, to_array(incumbent.point), to_str(incumbent.source));
    };
  }
  std::vector<std::string> warnings;
  options.on_log = [&warnings, on_log](LogLevel level, std::string_view line) {
    if (level == LogLevel::warning) {
      warnings.emplace_back(line);
    } else if (!on_log.is_none()) {
      const nb::gil_scoped_acquire acquire;
      on_log(to_str(line));
    }
  };
  const mip::Model model = builder.model();
  const Result result = without_gil([&] { return solve(model, options, budget); });

  nb::list pool;
  for (const Result::Solution& solution : result.pool) {
    pool.append(nb::make_tuple(solution.objective, to_array(solution.point)));
  }
  nb::list lines;
  for (const std::string& line : warnings) lines.append(to_str(line));
  return nb::make_tuple(to_str(to_string(result.status)),
                        result.objective ? nb::cast(*result.objective) : nb::none(),
                        result.objective ? to_array(result.point) : nb::none(), result.bound,
                        result.work, result.iterations, result.nodes, pool, lines);
}

nb::tuple repair_model(const Run& run, mip::ModelBuilder& builder) {
  Budget budget(run.from_now());
  const mip::Model model = builder.model();
  const RepairOptions options{.seed = run.options.seed, .start = run.options.start};
  const RepairResult result = without_gil([&] { return repair(model, options, budget); });
  return nb::make_tuple(to_str(to_string(result.status)),
                        result.point ? to_array(*result.point) : nb::none(),
                        to_array(result.dropped_rows), to_array(result.crossed_columns));
}

nb::list describe_heuristics() {
  nb::list described;
  for (const HeuristicInfo& heuristic : list_heuristics()) {
    nb::list options;
    for (const OptionInfo& option : heuristic.options) {
      options.append(nb::make_tuple(to_str(option.key), to_str(option.type), to_str(option.values),
                                    to_str(option.default_value), to_str(option.help)));
    }
    described.append(nb::make_tuple(to_str(heuristic.name), to_str(heuristic.help), options));
  }
  return described;
}

}  // namespace

void bind_search(nb::module_& module) {
  nb::class_<Run>(module, "Run")
      .def(nb::init<>())
      .def("set",
           [](Run& run, nb::handle key, nb::handle value) {
             heuristics::set_named_option(from_str(key), from_str(value), run.options, run.limits);
           })
      .def("set_start",
           [](Run& run, const Array<Index>& columns, const Array<double>& values) {
             run.options.start = to_sparse(columns, values);
           })
      .def("stop", [](Run& run) { run.stop = true; });
  module.def("solve", solve_model, nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none());
  module.def("default_threads", default_threads);
  module.def("repair", repair_model);
  module.def("list_heuristics", describe_heuristics);
}

}  // namespace foothold::python
