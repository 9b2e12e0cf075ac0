#include "report/contents.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "foothold/mip/verifier.hpp"
#include "report/json_parts.hpp"
#include "report/pivots_json.hpp"
#include "report/search_json.hpp"

namespace foothold::report {

/// The files of page/ in one, from embed.cmake.
std::string_view page_template();

namespace {

// A table ends when its rows come to this many bytes, of which the numbers of a row take about 30.
constexpr std::size_t kTableBytes = 1'200'000;
constexpr std::size_t kNumberBytes = 30;

/// Rows that begin with a name, as many as fit.
template <class Describe>
Json table_of(std::span<const Index> indices, const Describe& describe) {
  Json rows = Json::array();
  std::size_t bytes = 0;
  for (Index k = 0; k < size_of(indices) && bytes < kTableBytes; ++k) {
    rows.push_back(describe(indices[k]));
    bytes += rows.back().front().template get_ref<const std::string&>().size() + kNumberBytes;
  }
  return part_of(size_of(indices), std::move(rows));
}

Json model_json(const Contents& contents) {
  const mip::Model& model = contents.model;
  const ModelSummary summary(model.relaxation, contents.discrete);
  const auto range = [](const ModelSummary::Range& sizes) {
    return sizes.greatest > 0 ? array_of(sizes.least, sizes.greatest) : Json();
  };
  return object_of({{"file", shown(contents.file)},
                    {"name", shown(model.name)},
                    {"sense", model.sense == mip::Sense::maximize ? "maximize" : "minimize"},
                    {"rows", model.row_count()},
                    {"equations", summary.equations},
                    {"columns", model.column_count()},
                    {"integers", summary.integers},
                    {"binaries", summary.binaries},
                    {"nonzeros", model.relaxation.columns.nonzeros()},
                    {"semi_continuous", contents.discrete.semi_continuous},
                    {"ordered_sets", contents.discrete.ordered_sets},
                    {"indicators", contents.discrete.indicators},
                    {"coefficients", range(summary.coefficients)},
                    {"costs", range(summary.costs)},
                    {"bounds", range(summary.bounds)},
                    {"sides", range(summary.sides)},
                    {"picture", summary.picture},
                    {"integer_cells", summary.integer_cells}});
}

Json result_json(const Contents& contents) {
  const Result& result = contents.result;
  return object_of({{"status", to_string(result.status)},
                    {"objective", result.objective.value_or(kInfinity)},
                    {"bound", result.bound},
                    {"seconds", contents.seconds},
                    {"work", contents.work},
                    {"iterations", result.iterations}});
}

/// Rows of name, value, lower and upper bound, cost, integrality and perhaps the start's value.
/// The zeros come last, so they are the first to be left out.
Json solution_json(const Contents& contents, std::span<const double> point) {
  const mip::Model& model = contents.model;
  const lp::LinearProgram& program = model.relaxation;
  std::vector<Column> columns(point.size());
  std::iota(columns.begin(), columns.end(), 0);
  const auto is_nonzero = [&](Column j) { return point[j] != 0; };
  const auto zeros = std::stable_partition(columns.begin(), columns.end(), is_nonzero);
  std::vector<double> start;
  if (const RepairRecord* repair = contents.records.repair; repair && repair->start.size() > 0) {
    start.assign(point.size(), kInfinity);
    for (const auto [j, value] : repair->start) start[j] = value;
  }
  Json table = table_of(columns, [&](Column j) {
    Json row = array_of(shown(model.column_name(j)), point[j], program.column_lower[j],
                        program.column_upper[j], model.in_own_sense(program.cost[j]),
                        int{contents.discrete.is_integer(j)});
    if (!start.empty()) row.push_back(start[j]);
    return row;
  });
  table["nonzeros"] = zeros - columns.begin();
  return table;
}

/// The dropped rows come worst first, with name, violation, activity, lower and upper bound.
Json repair_json(const mip::Model& model, const RepairRecord& repair) {
  const lp::LinearProgram& program = model.relaxation;
  std::vector<double> activities(model.row_count());
  if (repair.result.point) activities = program.activities(*repair.result.point);
  const auto violation = [&](Row i) {
    return std::max(
        {program.row_lower[i] - activities[i], activities[i] - program.row_upper[i], 0.0});
  };
  std::vector<Row> rows = repair.result.dropped_rows;
  std::stable_sort(rows.begin(), rows.end(),
                   [&](Row a, Row b) { return violation(a) > violation(b); });
  const auto step_json = [](const auto& step) { return array_of(step.first, step.second); };
  const auto row_json = [&](Row i) {
    return array_of(shown(model.row_name(i)), violation(i), activities[i], program.row_lower[i],
                    program.row_upper[i]);
  };
  const auto column_json = [&](Column j) {
    return array_of(shown(model.column_name(j)), program.column_lower[j], program.column_upper[j]);
  };
  return object_of({{"progress", part_of(repair.progress, step_json)},
                    {"dropped_rows", table_of(rows, row_json)},
                    {"crossed_columns", table_of(repair.result.crossed_columns, column_json)}});
}

}  // namespace

Result as_result(const mip::Model& model, const RepairResult& repaired) {
  Result result;
  result.status = repaired.status;
  if (repaired.status == SolveStatus::feasible && repaired.point) {
    result.objective = mip::verify(model, *repaired.point).objective;
  }
  result.bound = kInfinity;
  result.iterations = repaired.iterations;
  return result;
}

std::string variable_name(const mip::Model& model, lp::Variable variable) {
  const Row row = variable - model.column_count();
  if (row < 0) return model.column_name(variable);
  return row < model.row_count() ? model.row_name(row) : "(objective row)";
}

std::string to_json(const Contents& contents) {
  const auto& [search, pivots, repair] = contents.records;
  Json json;
  json["version"] = FOOTHOLD_VERSION;
  json["command"] = contents.command;
  json["model"] = model_json(contents);
  json["result"] = result_json(contents);
  if (repair != nullptr && repair->result.point) {
    json["solution"] = solution_json(contents, *repair->result.point);
  } else if (contents.result.objective) {
    json["solution"] = solution_json(contents, contents.result.point);
  }
  if (search != nullptr) json["search"] = search_json(*search);
  if (pivots != nullptr) json["pivots"] = pivots_json(contents, *pivots);
  if (repair != nullptr) json["repair"] = repair_json(contents.model, *repair);
  return json.dump(-1, ' ', /*ensure_ascii=*/true);
}

std::string to_page(const Contents& contents) {
  constexpr std::string_view kPlace = "@DATA@";
  const std::string_view frame = page_template();
  const std::size_t place = frame.find(kPlace);
  std::string page(frame.substr(0, place));
  // '<' occurs only in strings. Without it, no name can end the script element or open a comment.
  const std::string json = to_json(contents);
  std::string_view rest = json;
  for (std::size_t at = rest.find('<'); at != rest.npos; at = rest.find('<')) {
    page.append(rest.substr(0, at)).append("\\u003c");
    rest.remove_prefix(at + 1);
  }
  return page.append(rest).append(frame.substr(place + kPlace.size()));
}

}  // namespace foothold::report
