#include "log/descriptions.hpp"

#include <algorithm>
#include <cmath>

#include "options/text.hpp"
#include "search/solution_pool.hpp"

namespace foothold::heuristics {

std::string describe(const mip::Model& model) {
  const auto integers = std::ranges::count(model.column_types, mip::ColumnType::integer);
  std::string text = std::to_string(model.row_count()) + " rows, " +
                     std::to_string(model.column_count()) + " columns (" +
                     std::to_string(integers) + " integer), " +
                     std::to_string(model.relaxation.columns.nonzeros()) + " nonzeros";
  const auto mention = [&](std::size_t count, const char* what) {
    if (count > 0) text += ", " + std::to_string(count) + " " + what;
  };
  mention(model.semi_continuous.size(), "semi-continuous");
  mention(model.ordered_sets.size(), "SOS");
  mention(model.indicators.size(), "indicators");
  return text + (model.sense == mip::Sense::maximize ? "; maximize" : "; minimize");
}

std::string summarize(const Result& result, double seconds, Work work) {
  constexpr int kSummaryDigits = 12;
  constexpr double kShownPrecision = 1e-11;
  std::string text(to_string(result.status));
  if (result.objective) text += ": objective " + to_text(*result.objective, kSummaryDigits);
  const double objective = result.objective.value_or(0);
  const double distance = std::abs(objective - result.bound);
  const bool bound_tells = !result.objective || distance > kShownPrecision * std::abs(objective);
  if (std::isfinite(result.bound) && bound_tells) {
    text += (result.objective ? ", bound " : ": bound ") + to_text(result.bound, kSummaryDigits);
    if (objective != 0)
      text += ", gap " + to_text(100 * relative_gap(objective, result.bound), 3) + "%";
  }
  return text + " (" + to_fixed_text(seconds, 3) + " s, " + std::to_string(result.iterations) +
         " iterations, work " + std::to_string(work) + ")";
}

}  // namespace foothold::heuristics
