#include <nlohmann/json.hpp>

#include "host.hpp"
#include "job.hpp"
#include "search/events.hpp"
#include "text/utf8.hpp"

namespace foothold::js {
namespace {

void tell_point(Job& job, std::span<const double> point) {
  job.tell("point", {reinterpret_cast<const char*>(point.data()), point.size_bytes()});
}

void tell_names(Job& job) {
  nlohmann::json names = nlohmann::json::array();
  for (Column j = 0; j < job.model.column_count(); ++j) {
    names.push_back(io::as_utf8(job.model.column_name(j)));
  }
  job.tell("names", names.dump());
}

}  // namespace

void solve_for_caller(Job& job) {
  job.options.on_incumbent = [&job](const Incumbent& incumbent) {
    tell_point(job, incumbent.point);
    const nlohmann::json found{{"seconds", job.seconds()},
                               {"objective", incumbent.objective},
                               {"source", incumbent.source}};
    job.tell("incumbent", found.dump());
  };
  const heuristics::Watcher watcher{[&job](const heuristics::Event&) { job.tell("tick"); }};
  job.options.watcher = &watcher;

  Result result;
  result.bound = kInfinity;
  if (job.read_model()) {
    tell_names(job);
    result = solve(job.model, job.options, job.budget);
  }
  for (const Result::Solution& solution : result.pool) {
    tell_point(job, solution.point);
    send_json("pooled", solution.objective);
  }
  if (result.objective) tell_point(job, result.point);
  send_json("result", {{"status", to_string(result.status)},
                       {"objective", result.objective.value_or(kInfinity)},
                       {"bound", result.bound},
                       {"seconds", job.seconds()},
                       {"work", job.budget.spent()},
                       {"iterations", result.iterations},
                       {"nodes", result.nodes}});
}

}  // namespace foothold::js
