#include <array>
#include <cmath>

#include "cli/arguments/patterns.hpp"
#include "cli/commands/commands.hpp"
#include "cli/output/console.hpp"
#include "cli/output/format.hpp"
#include "foothold/heuristics/explain.hpp"

namespace foothold::cli {
namespace {

/// Finds the members of an explanation by name.
class ExplainedModel {
 public:
  explicit ExplainedModel(const mip::Model& model)
      : model_(model),
        names_(constraint_names(model)),
        first_indicator_(model.row_count()),
        first_set_(first_indicator_ + size_of(model.indicators)) {}

  [[nodiscard]] Constraints kept(const Arguments& arguments) const {
    Constraints keep;
    for (const std::string& pattern : arguments.keep) {
      for (const Index k : matching_names(names_, pattern, "--keep")) {
        if (k < first_indicator_) {
          keep.rows.push_back(k);
        } else if (k < first_set_) {
          keep.indicators.push_back(k - first_indicator_);
        } else {
          keep.ordered_sets.push_back(k - first_set_);
        }
      }
    }
    for (Column j = 0; j < model_.column_count() && arguments.keep_bounds; ++j) {
      keep.bounds.insert(keep.bounds.end(), {{j, BoundSide::lower}, {j, BoundSide::upper}});
    }
    return keep;
  }

  [[nodiscard]] std::array<Field, 7> fields(const Explanation& found) const {
    std::vector<TextObject> bounds;
    bounds.reserve(found.bounds.size());
    for (const auto [j, side] : found.bounds) {
      bounds.push_back({{"column", model_.column_name(j)}, {"side", std::string(to_string(side))}});
    }
    std::vector<std::string> semi_continuous;
    semi_continuous.reserve(found.semi_continuous.size());
    for (const Column j : found.semi_continuous) semi_continuous.push_back(model_.column_name(j));
    return {{{"rows", named(found.rows, 0)},
             {"bounds", bounds},
             {"irreducible", found.irreducible},
             {"undecided", std::int64_t{found.undecided}},
             {"indicators", named(found.indicators, first_indicator_)},
             {"ordered_sets", named(found.ordered_sets, first_set_)},
             {"semi_continuous", semi_continuous}}};
  }

  void print(const Explanation& found) const {
    const lp::LinearProgram& program = model_.relaxation;
    const SparseMatrix rows = program.columns.transposed(model_.row_count());
    for (const Row i : found.rows) {
      print_line(formatted("row {}: {}", names_[i],
                           formula(rows[i], program.row_lower[i], program.row_upper[i])));
    }
    for (const Index k : found.indicators) {
      const mip::IndicatorRow& row = model_.indicators[k];
      print_line(formatted("indicator {}: {} = {:d} -> {}", names_[first_indicator_ + k],
                           model_.column_name(row.trigger), row.active_value,
                           formula(row.entries.view(), row.lower, row.upper)));
    }
    for (const Index k : found.ordered_sets) {
      print_line(formatted("SOS{} {}", model_.ordered_sets[k].type, names_[first_set_ + k]));
    }
    for (const Column j : found.semi_continuous)
      print_line("semi-continuous " + model_.column_name(j));
    for (const auto [j, side] : found.bounds) {
      const bool is_lower = side == BoundSide::lower;
      print_line(formatted("bound {} {} {}", model_.column_name(j), is_lower ? ">=" : "<=",
                           (is_lower ? program.column_lower[j] : program.column_upper[j]) + 0.0));
    }
  }

 private:
  [[nodiscard]] std::vector<std::string> named(std::span<const Index> places, Index first) const {
    std::vector<std::string> names;
    names.reserve(places.size());
    for (const Index k : places) names.push_back(names_[first + k]);
    return names;
  }

  [[nodiscard]] std::string formula(SparseView terms, double lower, double upper) const {
    constexpr Index kShownTerms = 12;
    std::string sum = terms.empty() ? "0" : "";
    for (Index k = 0; k < terms.size() && k < kShownTerms; ++k) {
      const auto [j, value] = terms[k];
      if (k > 0) sum += value < 0 ? " - " : " + ";
      if (k == 0 && value < 0) sum += '-';
      if (std::abs(value) != 1) sum += formatted("{} ", std::abs(value));
      sum += model_.column_name(j);
    }
    if (terms.size() > kShownTerms) sum += formatted(" + ({} more)", terms.size() - kShownTerms);
    if (lower == upper) return formatted("{} = {}", sum, lower + 0.0);
    if (upper == kInfinity) return formatted("{} >= {}", sum, lower + 0.0);
    if (lower == -kInfinity) return formatted("{} <= {}", sum, upper + 0.0);
    return formatted("{} <= {} <= {}", lower + 0.0, sum, upper + 0.0);
  }

  const mip::Model& model_;
  std::vector<std::string> names_;
  Index first_indicator_;
  Index first_set_;
};

void show_smaller_set(const Run& run, const Explanation& found) {
  const std::int64_t bounds = size_of(found.bounds);
  const std::int64_t rows = found.size() - bounds;
  if (run.arguments.json && !run.arguments.quiet) {
    print_event("subset",
                {{"seconds", run.seconds()}, {"row_count", rows}, {"bound_count", bounds}});
  }
  run.log(
      formatted("{:9.3f} s  infeasible with rows: {}, bounds: {}", run.seconds(), rows, bounds));
}

void show_conclusion(const Run& run, const Explanation& found) {
  if (found.status == SolveStatus::feasible)
    run.log("The model has a solution, so there is nothing to explain.");
  if (found.status != SolveStatus::infeasible) return;
  if (found.size() == 0) {
    print_line("What is kept is infeasible by itself.");
  } else if (found.irreducible) {
    run.log("These cannot hold together, but without any one of them the others can.");
  } else {
    run.log_limit();
    print_line(
        formatted("These cannot hold together, but the set may be reducible: {} of its {} members "
                  "are undecided.",
                  found.undecided, found.size()));
  }
}

}  // namespace

ExitCode explain_command(Run& run) {
  const bool is_read = run.read_model("explaining");
  const ExplainedModel model(run.model);
  Explanation found;
  if (is_read) {
    double next_line = 0;  // Ten a second are enough.
    const auto on_progress = [&](const Explanation& smaller) {
      if (run.seconds() < next_line) return;
      next_line = run.seconds() + 0.1;
      show_smaller_set(run, smaller);
    };
    found = explain(run.model, {model.kept(run.arguments), run.arguments.search.seed, on_progress},
                    run.budget);
  }
  if (!run.arguments.json) {
    model.print(found);
    show_conclusion(run, found);
  }
  Result result;
  result.status = found.status;
  result.bound = kInfinity;
  result.iterations = found.iterations;
  return run.report(result, model.fields(found));
}

}  // namespace foothold::cli
