#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "portfolio/catalog.hpp"
#include "support/random_mip.hpp"

namespace foothold::test {

/// A context for one heuristic on a model as it is, with the relaxation solved.
struct SearchRig {
  explicit SearchRig(mip::Model original) : model(std::move(original)), problem(model) {
    options.on_incumbent = [this](const Incumbent& incumbent) {
      points.emplace_back(incumbent.point.begin(), incumbent.point.end());
    };
    options.on_log = [this](LogLevel /*level*/, std::string_view line) {
      log.append(line.substr(line.find(':') + 1));  // Without the heuristic's name.
    };
    relaxation.solve(budget);
  }

  /// Runs the listed heuristic to its end, in slices of this size. The keys of the settings lack
  /// its name. False if it does not end.
  bool run(const std::string& name, std::vector<Setting> settings = {},
           Work slice_work = 10'000'000) {
    for (Setting& setting : settings) setting.key = name + "." + setting.key;
    options.settings = std::move(settings);
    heuristics::Context named = context;
    named.name = name;
    const std::unique_ptr<heuristics::Heuristic> heuristic =
        heuristics::Catalog(options).make(named);
    while (budget.remains()) {
      Budget slice = budget.slice(slice_work);
      if (heuristic->run(slice) == heuristics::Heuristic::Progress::finished) return true;
    }
    return false;
  }

  /// What is wrong with the incumbents or the bound, or "" if nothing.
  [[nodiscard]] std::string fault(const Enumeration& truth) const {
    for (const std::vector<double>& point : points) {
      if (std::string text = mip_feasibility_fault(model, point); !text.empty()) return text;
    }
    const Result result = pool.result();
    if (result.status == SolveStatus::unbounded) {
      return truth.status == Enumeration::Status::unbounded ? "" : "not unbounded";
    }
    if (truth.status != Enumeration::Status::optimal) return "";
    if (pool.objective() < truth.objective - 1e-5) return "better than the optimum";
    return model.in_own_sense(result.bound) > truth.objective + 1e-5 ? "a false bound" : "";
  }

  mip::Model model;
  heuristics::Problem problem;
  Options options;
  heuristics::Reporter reporter{options};
  heuristics::SolutionPool pool{model, options, reporter};
  heuristics::Archive archive{problem, pool};
  heuristics::RootRelaxation relaxation{problem, pool, archive, reporter, 0};
  heuristics::Context context{problem,  relaxation, pool,           archive,
                              reporter, options,    kUnlimitedWork, "test"};
  Budget budget{{.work = 1'000'000'000}};
  std::vector<std::vector<double>> points;
  std::string log;
};

}  // namespace foothold::test
