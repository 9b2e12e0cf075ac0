#pragma once

#include <string>
#include <vector>

#include "foothold/heuristics/solve.hpp"

namespace foothold::test {

/// A solve, with all that its callbacks saw.
struct RecordedSolve {
  RecordedSolve(const mip::Model& model, Options options, Work work = 200'000'000) {
    options.on_incumbent = [this](const Incumbent& incumbent) {
      objectives.push_back(incumbent.objective);
      points.emplace_back(incumbent.point.begin(), incumbent.point.end());
      sources.emplace_back(incumbent.source);
    };
    options.on_log = [this](LogLevel level, std::string_view line) {
      (level == LogLevel::warning ? warnings : log).append(line).append("\n");
    };
    Budget budget({.work = work});
    result = solve(model, options, budget);
    spent = budget.spent();
  }

  Result result;
  Work spent = 0;
  std::vector<double> objectives;
  std::vector<std::vector<double>> points;
  std::vector<std::string> sources;
  std::string log;
  std::string warnings;
};

inline Options only(std::vector<std::string> heuristics, bool presolve = true,
                    std::vector<Setting> settings = {}) {
  Options options;
  options.gap = 0;
  options.presolve = presolve;
  options.heuristics = std::move(heuristics);
  options.settings = std::move(settings);
  return options;
}

}  // namespace foothold::test
