#include "base/cores.hpp"
#include "binding.hpp"
#include "foothold/heuristics/turn.hpp"
#include "options/solve_options.hpp"
#include "options/spelling.hpp"
#include "page.hpp"
#include "report/record/search_record.hpp"
#include "solver/named_options.hpp"

namespace foothold::python {
namespace {

constexpr Index kMostShown = 20;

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

RowCallback row_callback(nb::handle callback) {
  if (callback.is_none()) return {};
  return [callback](std::span<const double> point) {
    const nb::gil_scoped_acquire acquire;
    return to_rows(callback(to_array(point)));
  };
}

void add_controls(nb::handle callbacks, Options& options) {
  options.lazy_rows = row_callback(callbacks.attr("lazy_rows"));
  options.cuts = row_callback(callbacks.attr("cuts"));
  if (const nb::handle show = callbacks.attr("on_progress"); !show.is_none()) {
    options.on_progress = [show](const SolveProgress& now) {
      const nb::gil_scoped_acquire acquire;
      const nb::object objective = now.objective ? nb::cast(*now.objective) : nb::none();
      return nb::cast<bool>(show(now.seconds, objective, now.bound, now.gap, now.nodes));
    };
  }
}

nb::dict to_dict(const Result::Solution& solution) {
  return to_fields({{"objective", nb::cast(solution.objective)}, {"x", to_array(solution.point)}});
}

/// A callback's exception is kept for the end of the solve, and nanobind can raise it only once. So
/// a step gets the same Python object in another.
template <class Task>
auto within_turn(const Task& task) try {
  return without_gil(task);
} catch (const nb::python_error& error) {
  PyErr_SetObject(error.type().ptr(), error.value().ptr());
  throw nb::python_error();
}

void bind_turn(nb::module_& module) {
  nb::class_<TurnHandle>(module, "Turn")
      .def("incumbent",
           [](TurnHandle& handle) -> nb::object {
             const auto best = within_turn([&] { return handle.turn->incumbent(); });
             if (!best) return nb::none();
             return to_dict(*best);
           })
      .def("relaxed_point",
           [](TurnHandle& handle) {
             const auto point = within_turn([&] { return handle.turn->relaxed_point(); });
             return point ? to_array(*point) : nb::none();
           })
      .def("offer",
           [](TurnHandle& handle, const Array<double>& values) {
             const std::vector<double> point(view(values).begin(), view(values).end());
             const auto objective = within_turn([&] { return handle.turn->offer(point); });
             return objective ? nb::cast(*objective) : nb::none();
           })
      .def("must_stop", [](TurnHandle& handle) {
        return within_turn([&] { return handle.turn->must_stop(); });
      });
}

/// For a notebook, which shows the first few.
nb::list nonzero_names(const mip::Model& model, std::span<const double> point) {
  nb::list names;
  for (Column j = 0, shown = 0; j < size_of(point) && shown < kMostShown; ++j) {
    if (point[j] == 0) continue;
    const std::string name = model.column_name(j);
    names.append(to_str(name.empty() ? "x" + std::to_string(j) : name));
    ++shown;
  }
  return names;
}

nb::dict to_dict(const Result& result, const mip::Model& named, const Snapshot& model) {
  nb::list pool;
  for (const Result::Solution& solution : result.pool) pool.append(to_dict(solution));
  return to_fields(
      {{"status", to_str(to_string(result.status))},
       {"objective", result.objective ? nb::cast(*result.objective) : nb::none()},
       {"x", result.objective ? to_array(result.point) : nb::none()},
       {"bound", nb::cast(result.bound)},
       {"work", nb::cast(result.work)},
       {"iterations", nb::cast(result.iterations)},
       {"nodes", nb::cast(result.nodes)},
       {"pool", pool},
       {"seconds", nb::cast(result.seconds)},
       {"objective_values", to_numbers(result.objective_values)},
       {"model", nb::cast(model)},
       {"_lazy_rows", from_rows(result.lazy_rows)},
       {"cuts", from_rows(result.cuts)},
       {"_nonzero_names", nonzero_names(named, result.point)},
       {"duals", result.reduced_costs.empty() ? nb::none() : nb::object(dual_fields(result))}});
}

/// Runs `search(options, budget)` for the model, with the page and any callbacks.
template <class Search>
Result watch_search(const Run& run, const mip::Model& model, nb::handle callbacks,
                    std::vector<std::string>& warnings, const Search& search) {
  Budget budget(run.from_now());
  const Page page(run, model);
  report::SearchRecorder* recorder = nullptr;
  Options options = run.options;
  nb::object on_incumbent = nb::none();
  nb::object on_log = nb::none();
  if (!callbacks.is_none()) {
    add_custom_parts(callbacks, options);
    add_controls(callbacks, options);
    on_incumbent = callbacks.attr("on_incumbent");
    on_log = callbacks.attr("on_log");
  }
  options.on_incumbent = [&](const Incumbent& incumbent) {
    if (recorder != nullptr) recorder->see(incumbent, page.seconds());
    if (on_incumbent.is_none()) return;
    const nb::gil_scoped_acquire acquire;
    on_incumbent(incumbent.objective, to_array(incumbent.point), to_str(incumbent.source));
  };
  options.on_log = [&](LogLevel level, std::string_view line) {
    if (level == LogLevel::warning) {
      warnings.emplace_back(line);
    } else if (!on_log.is_none()) {
      const nb::gil_scoped_acquire acquire;
      on_log(to_str(line));
    }
  };
  return without_gil([&] {
    if (!page.is_wanted()) return search(options, budget);
    report::SearchRecorder record(model.sense, [&page] { return page.seconds(); });
    recorder = &record;
    const heuristics::Watcher watcher{[&](const heuristics::Event& event) { record.see(event); }};
    options.watcher = &watcher;
    Result found = search(options, budget);
    page.write("solve", model, found, budget.spent(), {.search = &record.finish()}, warnings);
    return found;
  });
}

/// It works on a copy of the model, which a callback or another thread may change.
nb::tuple solve_afresh(const Run& run, ModelData& data, nb::handle callbacks) {
  const Snapshot snapshot = data.snapshot(/*with_names=*/true);
  std::vector<std::string> warnings;
  const Result result = watch_search(run, *snapshot.model, callbacks, warnings,
                                     [&](const Options& options, Budget& budget) {
                                       return solve(*snapshot.model, options, budget);
                                     });
  return nb::make_tuple(to_dict(result, *snapshot.model, snapshot), to_list(warnings));
}

nb::tuple solve_again(ModelData& data, const Run& run, nb::handle callbacks) {
  const ModelData::Solving solving(data);
  std::vector<std::string> warnings;
  const Result result = watch_search(
      run, data.model(), callbacks, warnings,
      [&](const Options& options, Budget& budget) { return data.solve(options, budget); });
  return nb::make_tuple(to_dict(result, data.model(), data.snapshot(/*with_names=*/false)),
                        to_list(warnings));
}

/// Gives a small LP a few milliseconds on the calling thread, where nothing can stop it. None if
/// the model is another; if the status is "unknown" or "feasible", `solve_again` resumes.
nb::object solve_briefly(ModelData& data, Run& run) {
  constexpr Work kBriefWork = 5'000'000;
  constexpr Index kMostEntries = 200'000;
  const mip::Model& model = data.idle().model();
  const auto is_integer = [](mip::ColumnType type) { return type == mip::ColumnType::integer; };
  if (model.relaxation.columns.nonzeros() > kMostEntries || model.has_disjunctions() ||
      std::ranges::any_of(model.column_types, is_integer)) {
    return nb::none();
  }
  const Limits given = run.limits;
  run.limits.work = std::min(given.work, kBriefWork);
  nb::object outcome = solve_again(data, run, nb::none());
  run.limits.work = std::max<Work>(given.work - nb::cast<Work>(outcome[0]["work"]), 0);
  run.limits.seconds = std::max(given.seconds - nb::cast<double>(outcome[0]["seconds"]), 0.0);
  return outcome;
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

void bind_solver(nb::class_<ModelData>& type) {
  type.def("solve", solve_again, nb::arg(), nb::arg().none())
      .def("solve_briefly", solve_briefly)
      .def("basis", [](ModelData& data) { return to_codes(data.idle().basis()); })
      .def("set_basis",
           [](ModelData& data, const Array<Index>& codes) {
             data.idle().set_basis(to_basis(codes, data.column_count()));
           })
      .def("lazy_rows", [](ModelData& data) { return from_rows(data.idle().lazy_rows()); })
      .def("forget_lazy_rows", [](ModelData& data) { data.idle().forget_lazy_rows(); })
      .def("forget", [](ModelData& data) { data.idle().forget(); });
}

void bind_search(nb::module_& module) {
  nb::class_<Run>(module, "Run")
      .def(nb::init<>())
      .def("set",
           [](Run& run, nb::handle key, nb::handle value) {
             heuristics::set_named_option(from_str(key), from_str(value), run.options, run.limits);
           })
      .def("is_verbose", [](const Run& run) { return run.options.verbose; })
      .def("set_start",
           [](Run& run, const Array<Index>& columns, const Array<double>& values) {
             run.options.start = to_sparse(columns, values);
           })
      .def("set_priorities",
           [](Run& run, const Array<Index>& priorities) {
             run.options.priorities.assign(view(priorities).begin(), view(priorities).end());
           })
      .def("set_known_lazy_rows",
           [](Run& run, nb::handle rows) { run.options.known_lazy_rows = to_rows(rows); })
      .def("add_objective",
           [](Run& run, const Array<double>& cost, int priority, double weight, double absolute,
              double relative, double constant) {
             run.options.objectives.push_back({{view(cost).begin(), view(cost).end()},
                                               priority,
                                               weight,
                                               absolute,
                                               relative,
                                               constant});
           })
      .def("add_heuristic",
           [](Run& run, nb::handle name) {
             // So that the option `heuristic` may name it. The solve supplies the step.
             run.options.custom_heuristics.push_back({from_str(name), [](Turn&) { return false; }});
             validate(run.options);
           })
      .def("set_report", [](Run& run, const nb::bytes& path) { run.report = to_path(path); })
      .def("stop", [](Run& run) { run.stop = true; });
  module.def("solve", solve_afresh, nb::arg(), nb::arg(), nb::arg().none());
  module.attr("most_shown") = kMostShown;
  bind_turn(module);
  module.def("own_name",
             [](nb::handle key) { return to_str(heuristics::own_name(from_str(key))); });
  module.def("default_threads", default_threads);
  module.def("list_heuristics", describe_heuristics);
  module.def("list_options", [] { return describe_options(heuristics::list_solve_options()); });
}

}  // namespace foothold::python
