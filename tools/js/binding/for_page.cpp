#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

#include "job.hpp"
#include "report/contents.hpp"
#include "report/record/pivot_study.hpp"
#include "report/record/relaxed_result.hpp"
#include "report/record/search_record.hpp"
#include "report/record/study_options.hpp"
#include "solution/solution_text.hpp"

namespace foothold::js {
namespace {

/// Sends the report's data a few times a second, or less often if that takes long. The page cannot
/// reach a busy worker and stops it by ending it, so each update is whole, with its solution file.
class LivePage {
 public:
  LivePage(Job& job, std::string_view command) : job_(job), command_(command) {
    so_far_.bound = kInfinity;
  }

  void keep(double objective, std::span<const double> point) {
    so_far_.status = SolveStatus::feasible;
    so_far_.objective = objective;
    so_far_.point.assign(point.begin(), point.end());
    has_new_solution_ = true;
  }

  [[nodiscard]] bool is_due() const { return job_.seconds() >= next_update_; }

  void update(const report::Records& records) {
    constexpr double kLeastPause = 0.25;
    constexpr double kPausePerCost = 15;
    const double began = job_.seconds();
    Work work = 0;  // The budget learns of a worker's work only at the end.
    if (const report::SearchRecord* search = records.search) {
      if (!search->bounds.empty()) so_far_.bound = search->bounds.back().value;
      for (const auto& source : search->sources) work += source.work;
    }
    tell("progress", so_far_, std::max(work, job_.budget.spent()), records);
    next_update_ = job_.seconds() + std::max(kLeastPause, kPausePerCost * (job_.seconds() - began));
  }

  void finish(const Result& result, const report::Records& records) {
    has_new_solution_ = result.objective.has_value();
    tell("report", result, job_.budget.spent(), records);
  }

 private:
  void tell(std::string_view kind, const Result& result, Work work,
            const report::Records& records) {
    if (std::exchange(has_new_solution_, false)) {
      job_.tell("solution", io::solution_text(job_.model, result.point, *result.objective));
    }
    job_.tell(kind, report::to_json({command_, job_.name, job_.model, discrete_, result,
                                     job_.seconds(), work, records}));
  }

  Job& job_;
  std::string_view command_;
  report::DiscretePart discrete_{job_.model};
  Result so_far_;
  bool has_new_solution_ = false;
  double next_update_ = 0.1;  // A short run is shown only when it has ended.
};

/// With `vertices`, the search is Pivot-and-Fix's walk.
void show_search(Job& job, Options options, report::VertexFollower* vertices) {
  LivePage page(job, vertices != nullptr ? "pivots" : "solve");
  report::SearchRecorder recorder(job.model.sense, [&job] { return job.seconds(); });
  const auto pivots = [vertices] { return vertices != nullptr ? vertices->record() : nullptr; };
  const auto update = [&] {
    if (page.is_due()) page.update({.search = &recorder.so_far(), .pivots = pivots()});
  };
  options.on_incumbent = [&](const Incumbent& incumbent) {
    recorder.see(incumbent, job.seconds());
    page.keep(incumbent.objective, incumbent.point);
    update();
  };
  const heuristics::Watcher watcher{[&](const heuristics::Event& event) {
    if (vertices != nullptr) vertices->see(event);
    recorder.see(event);
    update();
  }};
  options.watcher = &watcher;
  const Result result = solve(job.model, options, job.budget);
  page.finish(result, {.search = &recorder.finish(), .pivots = pivots()});
}

void show_simplex(Job& job, std::string_view method_name, lp::Pricing pricing) {
  const lp::Method method = method_name == "dual" ? lp::Method::dual : lp::Method::primal;
  LivePage page(job, "pivots");
  report::VertexFollower vertices(job.model, method_name, /*records=*/true);
  report::relax(job.model);
  lp::Simplex simplex(job.model.relaxation, report::study_options(pricing, job.options.seed));
  vertices.see_start(simplex, method, job.budget);
  simplex.set_observer([&](const lp::Pivot& pivot) {
    vertices.see(pivot, pivot.objective, simplex);
    if (page.is_due()) page.update({.pivots = vertices.record()});
    return true;
  });
  simplex.solve(job.budget, method);
  const auto warn = [&job](std::string_view line) { job.tell_line("warning", line); };
  page.finish(report::checked_result(job.model, simplex.solution(), warn),
              {.pivots = vertices.record()});
}

}  // namespace

void run_for_page(Job& job, const nlohmann::json& request) {
  if (!job.read_model()) throw std::runtime_error("the limit came before the model was read");
  const std::string show = request.at("show").get<std::string>();
  if (show == "search") {
    show_search(job, job.options, nullptr);
  } else if (show == report::kPivotAndFix) {
    report::VertexFollower vertices(job.model, report::kPivotAndFix, /*records=*/true);
    show_search(job, report::walk_options(job.options), &vertices);
  } else {
    show_simplex(job, show, report::pricing_named(request.at("pricing").get<std::string>()));
  }
}

}  // namespace foothold::js
