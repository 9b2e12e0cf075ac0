#include "base/cores.hpp"
#include "binding.hpp"
#include "foothold/heuristics/repair.hpp"
#include "foothold/heuristics/turn.hpp"
#include "options/solve_options.hpp"
#include "page.hpp"
#include "report/record/search_record.hpp"
#include "solver/named_options.hpp"

namespace foothold::python {
namespace {

/// The package keeps it from being used after its step. Its calls release the GIL, since they may
/// run a callback or an LP.
struct TurnHandle {
  Turn* turn;
};

/// `callbacks` is the package's `Callbacks`. Its functions must outlive the options.
void add_custom_parts(nb::handle callbacks, Options& options) {
  auto heuristic = options.custom_heuristics.begin();
  for (const nb::handle step : callbacks.attr("steps")) {
    (heuristic++)->step = [step](Turn& turn) {
      const nb::gil_scoped_acquire acquire;
      return nb::cast<bool>(step(TurnHandle{&turn}));
    };
  }
  if (const nb::handle rounding = callbacks.attr("rounding"); !rounding.is_none()) {
    options.pump.rounding = [rounding](std::span<double> point) {
      const nb::gil_scoped_acquire acquire;
      const auto target = nb::cast<Array<double>>(rounding(to_array(point)));
      std::ranges::copy(view(target), point.begin());
    };
  }
  if (const nb::handle slope = callbacks.attr("penalty_slope"); !slope.is_none()) {
    options.pump.penalty_slope = [slope](double distance) {
      const nb::gil_scoped_acquire acquire;
      return nb::cast<double>(slope(distance));
    };
  }
}

nb::dict to_dict(const Result::Solution& solution) {
  return to_fields({{"objective", nb::cast(solution.objective)}, {"x", to_array(solution.point)}});
}

void bind_turn(nb::module_& module) {
  nb::class_<TurnHandle>(module, "Turn")
      .def("incumbent",
           [](TurnHandle& handle) -> nb::object {
             const auto best = without_gil([&] { return handle.turn->incumbent(); });
             if (!best) return nb::none();
             return to_dict(*best);
           })
      .def("relaxed_point",
           [](TurnHandle& handle) {
             const auto point = without_gil([&] { return handle.turn->relaxed_point(); });
             return point ? to_array(*point) : nb::none();
           })
      .def("offer",
           [](TurnHandle& handle, const Array<double>& values) {
             const std::vector<double> point(view(values).begin(), view(values).end());
             const auto objective = without_gil([&] { return handle.turn->offer(point); });
             return objective ? nb::cast(*objective) : nb::none();
           })
      .def("must_stop", [](TurnHandle& handle) {
        return without_gil([&] { return handle.turn->must_stop(); });
      });
}

nb::dict to_dict(const Result& result) {
  nb::list pool;
  for (const Result::Solution& solution : result.pool) pool.append(to_dict(solution));
  return to_fields({{"status", to_str(to_string(result.status))},
                    {"objective", result.objective ? nb::cast(*result.objective) : nb::none()},
                    {"x", result.objective ? to_array(result.point) : nb::none()},
                    {"bound", nb::cast(result.bound)},
                    {"work", nb::cast(result.work)},
                    {"iterations", nb::cast(result.iterations)},
                    {"nodes", nb::cast(result.nodes)},
                    {"pool", pool}});
}

// Each search works on a copy of the model, which a callback or another thread may change.

nb::tuple solve_model(const Run& run, mip::ModelBuilder& builder, nb::handle callbacks) {
  Budget budget(run.from_now());
  const mip::Model model = builder.model();
  const Page page(run, model);
  report::SearchRecorder* recorder = nullptr;
  Options options = run.options;
  add_custom_parts(callbacks, options);
  const nb::handle on_incumbent = callbacks.attr("on_incumbent");
  options.on_incumbent = [&](const Incumbent& incumbent) {
    if (recorder != nullptr) recorder->see(incumbent, page.seconds());
    if (on_incumbent.is_none()) return;
    const nb::gil_scoped_acquire acquire;
    on_incumbent(incumbent.objective, to_array(incumbent.point), to_str(incumbent.source));
  };
  std::vector<std::string> warnings;
  const nb::handle on_log = callbacks.attr("on_log");
  options.on_log = [&warnings, on_log](LogLevel level, std::string_view line) {
    if (level == LogLevel::warning) {
      warnings.emplace_back(line);
    } else if (!on_log.is_none()) {
      const nb::gil_scoped_acquire acquire;
      on_log(to_str(line));
    }
  };
  const Result result = without_gil([&] {
    if (!page.is_wanted()) return solve(model, options, budget);
    report::SearchRecorder search(model.sense, [&page] { return page.seconds(); });
    recorder = &search;
    const heuristics::Watcher watcher{[&](const heuristics::Event& event) { search.see(event); }};
    options.watcher = &watcher;
    Result found = solve(model, options, budget);
    page.write("solve", model, found, budget.spent(), {.search = &search.finish()}, warnings);
    return found;
  });
  return nb::make_tuple(to_dict(result), to_list(warnings));
}

nb::tuple repair_model(const Run& run, mip::ModelBuilder& builder) {
  Budget budget(run.from_now());
  const mip::Model model = builder.model();
  const Page page(run, model);
  report::RepairRecord record;
  record.start = run.options.start;
  const auto see = [&](std::span<const Row> rows) {
    record.progress.add({page.seconds(), size_of(rows)});
  };
  const RepairResult& repaired = record.result;
  std::vector<std::string> warnings;
  without_gil([&] {
    record.result = repair(model, {run.options.seed, run.options.start, see}, budget);
    page.write("repair", model, report::as_result(model, repaired), budget.spent(),
               {.repair = &record}, warnings);
  });
  const nb::dict fields =
      to_fields({{"status", to_str(to_string(repaired.status))},
                 {"x", repaired.point ? to_array(*repaired.point) : nb::none()},
                 {"dropped_rows", to_array(repaired.dropped_rows).attr("tolist")()},
                 {"crossed_columns", to_array(repaired.crossed_columns).attr("tolist")()}});
  return nb::make_tuple(fields, to_list(warnings));
}

nb::list describe_options(std::span<const OptionInfo> options) {
  nb::list described;
  for (const OptionInfo& option : options) {
    described.append(to_fields({{"key", to_str(option.key)},
                                {"type", to_str(option.type)},
                                {"values", to_str(option.values)},
                                {"default", to_str(option.default_value)},
                                {"help", to_str(option.help)}}));
  }
  return described;
}

nb::list describe_heuristics() {
  nb::list described;
  for (const HeuristicInfo& heuristic : list_heuristics()) {
    described.append(to_fields({{"name", to_str(heuristic.name)},
                                {"help", to_str(heuristic.help)},
                                {"options", describe_options(heuristic.options)}}));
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
      .def("add_heuristic",
           [](Run& run, nb::handle name) {
             // So that the option `heuristic` may name it. The solve supplies the step.
             run.options.custom_heuristics.push_back({from_str(name), [](Turn&) { return false; }});
             validate(run.options);
           })
      .def("set_report", [](Run& run, const nb::bytes& path) { run.report = to_path(path); })
      .def("stop", [](Run& run) { run.stop = true; });
  module.def("solve", solve_model);
  bind_turn(module);
  module.def("default_threads", default_threads);
  module.def("repair", repair_model);
  module.def("list_heuristics", describe_heuristics);
  module.def("list_options", [] { return describe_options(heuristics::list_solve_options()); });
}

}  // namespace foothold::python
