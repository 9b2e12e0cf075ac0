#include "cli/ampl.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <limits>
#include <new>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/ampl_keywords.hpp"
#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "cli/output/format.hpp"
#include "cli/run/run.hpp"
#include "foothold/heuristics/duals.hpp"
#include "nl/ampl_files.hpp"
#include "search/solution_pool.hpp"

namespace foothold::cli {
namespace {

constexpr int kStoppedWithoutSolution = 470;

/// AMPL's `solve_result_num`, and what it means.
std::pair<int, const char*> outcome_of(SolveStatus status, bool has_failed, bool has_cutoff) {
  switch (status) {
    case SolveStatus::optimal: return {0, "optimal solution"};
    case SolveStatus::infeasible:
      return {200, has_cutoff ? "no solution is as good as the cutoff" : "infeasible problem"};
    case SolveStatus::unbounded: return {300, "unbounded problem"};
    case SolveStatus::feasible:
      return {400, has_failed ? "failure, after a feasible solution" : "feasible solution"};
    case SolveStatus::unknown: break;
  }
  return has_failed ? std::pair(500, "failure")
                    : std::pair(kStoppedWithoutSolution, "stopped without a solution");
}

bool has_ampl_flag(std::span<const char* const> words) {
  return words.size() > 2 && std::string_view(words[2]) == "-AMPL";
}

/// The caller does not say whether it wants duals, so the search gives up no time for them. They
/// get a little after it. Without them the answer is still good.
void try_to_add_duals(const Run& run, Result& result) try {
  constexpr double kShareOfLimit = 0.1;
  constexpr double kMostSeconds = 0.5;
  const std::chrono::duration<double> grace(
      std::min(kShareOfLimit * run.arguments.limits.seconds, kMostSeconds));
  const auto soon = Budget::Clock::now() + std::chrono::ceil<Budget::Clock::duration>(grace);
  const Budget::Limits& limits = run.budget.limits();
  Budget budget({.deadline = std::max(limits.deadline, soon), .stop = limits.stop});
  add_duals(run.model, result, budget);
} catch (const std::bad_alloc&) {
  print_warning("there is not enough memory for the duals");
}

class AmplFrontend final : public Frontend {
 public:
  std::optional<Arguments> parse(int count, const char* const* words) override {
    stub_ = words[1];
    if (stub_ == "-=") {
      print_ampl_keywords();
      return std::nullopt;
    }
    is_called_by_ampl_ = !stub_.ends_with(".nl");
    if (!is_called_by_ampl_) stub_.resize(stub_.size() - 3);
    const std::span all(words, count);
    keywords_ = read_ampl_keywords(all.subspan(has_ampl_flag(all) ? 3 : 2));
    if (has_ampl_flag(all)) keywords_.writes_answer = true;
    if (keywords_.wants_help) {
      // The caller waits for an answer, so the solve goes on.
      const std::array help{words[0], "solve", "--help"};
      static_cast<void>(parse_arguments(size_of(help), help.data()));
    }
    const std::string model = (stub_.starts_with('-') ? "./" : "") + stub_ + ".nl";
    std::vector<const char*> command{words[0], "solve", model.c_str()};
    for (const std::string& flag : keywords_.flags) command.push_back(flag.c_str());
    return parse_arguments(size_of(command), command.data());
  }

  std::optional<mip::Model> read_model(Run& run) override {
    io::AmplRequest request = io::read_ampl_request(run.arguments.model, run.budget, print_warning);
    run_ = &run;
    header_ = std::move(request.header);
    has_old_values_ = request.has_values;
    if (keywords_.writes_answer) answer_file_ = run.open_output(stub_ + ".sol");
    if (!request.problem) return std::nullopt;
    initial_values_ = std::move(request.problem->initial_values);
    return std::move(request.problem->model);
  }

  Result solve(const Run& run, const Options& given, Budget& budget) override {
    Options options = given;
    if (keywords_.uses_initial_values && !run.arguments.start) {
      options.start = std::move(initial_values_);
    }
    best_point_.reserve(run.model.column_count());
    options.on_incumbent = [&](const Incumbent& incumbent) {
      best_point_.assign(incumbent.point.begin(), incumbent.point.end());
      given.on_incumbent(incumbent);
    };
    has_cutoff_ = options.cutoff && std::isfinite(*options.cutoff);
    is_solving_ = true;
    Result result = Frontend::solve(run, options, budget);
    const std::optional<double> objective = result.objective;
    if (lacks_duals(result)) try_to_add_duals(run, result);
    if (result.objective != objective) {
      options.on_incumbent(
          {.objective = result.objective.value_or(0), .point = result.point, .source = "duals"});
    }
    is_solving_ = false;
    return result;
  }

  void answer(const Result& result) override {
    if (run_ == nullptr) return;
    if (!run_->arguments.relax || !lacks_duals(result)) return deliver(result);
    Result with_duals = result;  // A relaxation does not pass through `solve`.
    try_to_add_duals(*run_, with_duals);
    deliver(with_duals);
  }

  ExitCode finish(ExitCode code) override { return has_answered_ ? ExitCode::answered : code; }

 private:
  [[nodiscard]] bool lacks_duals(const Result& result) const {
    return keywords_.sends_duals && result.objective && result.reduced_costs.empty() &&
           result.status != SolveStatus::unbounded && !run_->arguments.duals;
  }

  void deliver(const Result& result) {
    if (answer_file_) {
      deliver_solution(*answer_file_, text_of_answer(result));
      has_answered_ = true;
    }
    for (Column j = 0; keywords_.prints_values && j < size_of(result.point); ++j) {
      print_line(formatted("variable {} {}", run_->model.column_name(j), result.point[j] + 0.0));
    }
    for (Row i = 0; keywords_.prints_duals && i < size_of(result.duals); ++i) {
      print_line(formatted("dual {} {}", run_->model.row_name(i), result.duals[i]));
    }
  }

  [[nodiscard]] std::string text_of_answer(const Result& result) const {
    const bool has_failed = is_solving_;
    const auto [code, outcome] = outcome_of(result.status, has_failed, has_cutoff_);
    std::string message = formatted("foothold {}: {}", FOOTHOLD_VERSION, outcome);
    if (result.objective) message += formatted("; objective {}", *result.objective + 0.0);
    if (result.status != SolveStatus::optimal && std::isfinite(result.bound)) {
      message += formatted("; bound {}", result.bound + 0.0);
    }

    // Pyomo reads all codes from 400 to 499 alike, so old values would pass for a solution.
    std::vector<double> no_values;
    if (code == kStoppedWithoutSolution && has_old_values_ && !is_called_by_ampl_) {
      no_values.assign(header_.columns, std::numeric_limits<double>::quiet_NaN());
    }
    const std::vector<double>& point = has_failed         ? best_point_
                                       : result.objective ? result.point
                                                          : no_values;

    using Owner = io::AmplSuffix::Owner;
    std::vector<io::AmplSuffix> suffixes;
    if (!result.reduced_costs.empty() && !is_called_by_ampl_) {  // AMPL computes its own.
      suffixes.push_back({"rc", Owner::variables, result.reduced_costs});
    }
    const double absolute_gap = std::abs(result.objective.value_or(kInfinity) - result.bound);
    const double gap = heuristics::relative_gap(result.objective, result.bound);
    for (const auto& [name, value] :
         {std::pair("bestbound", &result.bound), std::pair("absmipgap", &absolute_gap),
          std::pair("relmipgap", &gap)}) {
      if (header_.objectives > 0 && std::isfinite(*value)) {
        suffixes.push_back({name, Owner::objectives, std::span(value, 1)});
      }
    }
    return io::format_ampl_answer(header_, message, point, code, result.duals, suffixes);
  }

  std::string stub_;
  bool is_called_by_ampl_ = false;  // AMPL gives the bare stub, and Pyomo the name of the file.
  AmplKeywords keywords_;
  const Run* run_ = nullptr;
  io::NlHeader header_;
  bool has_old_values_ = false;
  SparseVector initial_values_;
  std::optional<io::OutputFile> answer_file_;
  std::vector<double> best_point_;  // The result of a search that fails has none.
  bool has_cutoff_ = false;
  bool is_solving_ = false;
  bool has_answered_ = false;
};

}  // namespace

std::unique_ptr<Frontend> ampl_frontend(int count, const char* const* words) {
  if (count < 2) return nullptr;
  const std::span all(words, count);
  const std::string_view first = words[1];
  const bool wants_solution =
      first.ends_with(".nl") && std::any_of(all.begin() + 2, all.end(), [](std::string_view word) {
        return word.starts_with("wantsol");
      });
  if (first != "-=" && !has_ampl_flag(all) && !wants_solution) return nullptr;
  return std::make_unique<AmplFrontend>();
}

}  // namespace foothold::cli
