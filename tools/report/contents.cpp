#include "report/contents.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>

#include "cli/unicode.hpp"
#include "report/pivot_record.hpp"
#include "report/search_record.hpp"

namespace foothold::report {

/// The files of page/ in one, from embed.cmake.
std::string_view page_template();

namespace {

using Json = nlohmann::json;

constexpr std::size_t kLongestName = 120;
// A table ends when its rows come to this many bytes, of which the numbers of a row take about 30.
constexpr std::size_t kTableBytes = 1'200'000;
constexpr std::size_t kNumberBytes = 30;

/// Valid UTF-8. A long name loses its middle, since names often differ only at the end.
std::string shown(std::string_view name) {
  std::string text = cli::to_utf8(name);
  if (text.size() <= kLongestName) return text;
  const auto letter_at = [&](std::size_t at) {
    while ((text[at] & 0xC0) == 0x80) --at;
    return at;
  };
  const std::size_t from = letter_at(kLongestName / 2);
  return text.replace(from, letter_at(text.size() - kLongestName / 2) - from, "\xE2\x80\xA6");
}

struct Member {
  const char* key;
  mutable Json value;  // A list of initializers is constant, and copies would be deep.
};

Json object_of(std::initializer_list<Member> members) {
  Json object = Json::object();
  for (const Member& member : members) object[member.key] = std::move(member.value);
  return object;
}

template <class... Values>
Json array_of(Values&&... values) {
  Json array = Json::array();
  (array.push_back(std::forward<Values>(values)), ...);
  return array;
}

template <class Items, class Describe>
Json list_of(const Items& items, const Describe& describe) {
  Json list = Json::array();
  for (const auto& item : items) list.push_back(describe(item));
  return list;
}

/// A list that may be thinned or cut short.
Json part_of(std::int64_t total, Json items) {
  return object_of({{"total", total}, {"items", std::move(items)}});
}

template <class Item, class Describe>
Json part_of(const Thinned<Item>& thinned, const Describe& describe) {
  return part_of(thinned.total(), list_of(thinned.items(), describe));
}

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

Json sub_mip_json(const SubMip& sub_mip) {
  return object_of({{"number", sub_mip.number},
                    {"iteration", sub_mip.iteration},
                    {"fractional", sub_mip.integers.fractional},
                    {"free", sub_mip.integers.free},
                    {"fixed", sub_mip.integers.fixed},
                    {"outcome", sub_mip.outcome},
                    {"objective", sub_mip.objective}});
}

Json pump_json(const SearchRecord::Pump& pump) {
  const auto round_json = [](const SearchRecord::Round& round) {
    return array_of(round.round, round.distance, round.stage, round.flips, round.restarts);
  };
  return object_of({{"source", pump.source},
                    {"least_distance", pump.least_distance},
                    {"rounds", part_of(pump.rounds, round_json)}});
}

Json source_json(const SearchRecord::Source& source) {
  return object_of({{"name", source.name},
                    {"work", source.work},
                    {"seconds", source.seconds},
                    {"turns", source.turns},
                    {"incumbents", source.incumbents},
                    {"gain", source.gain}});
}

Json timeline_json(const Timeline& timeline) {
  return list_of(timeline.bars(), [](const Bar& bar) {
    return array_of(bar.start, bar.end, bar.source, bar.work, bar.turns, int{bar.is_mixed});
  });
}

Json incumbent_json(const SearchRecord::Solution& solution) {
  return object_of({{"seconds", solution.seconds},
                    {"objective", solution.objective},
                    {"source", solution.source},
                    {"thread", solution.thread}});
}

Json bound_json(const SearchRecord::Bound& bound) { return array_of(bound.seconds, bound.value); }

Json generation_json(const SearchRecord::Generation& summary) {
  return object_of({{"generation", summary.generation},
                    {"decoded", summary.decoded},
                    {"best", summary.best},
                    {"median", summary.median},
                    {"worst", summary.worst}});
}

Json search_json(const SearchRecord& search) {
  return object_of({{"sources", list_of(search.sources, source_json)},
                    {"threads", list_of(search.threads, timeline_json)},
                    {"incumbents", part_of(search.incumbents, incumbent_json)},
                    {"bounds", part_of(search.bound_count, list_of(search.bounds, bound_json))},
                    {"pumps", list_of(search.pumps, pump_json)},
                    {"generations", part_of(search.generations, generation_json)},
                    {"gainful_sub_mips", part_of(search.gainful_sub_mips, sub_mip_json)},
                    {"other_sub_mips", part_of(search.other_sub_mips, sub_mip_json)}});
}

/// All variables, columns first, each as a linear form of the columns.
Json program_json(const Contents& contents) {
  const mip::Model& model = contents.model;
  const lp::LinearProgram& program = model.relaxation;
  const Index columns = model.column_count();
  std::vector<std::vector<double>> forms(columns + model.row_count(), std::vector<double>(columns));
  std::vector<double> costs;
  for (Column j = 0; j < columns; ++j) {
    forms[j][j] = 1;
    for (const auto [i, value] : program.columns[j]) forms[columns + i][j] = value;
    costs.push_back(model.in_own_sense(program.cost[j]));
  }
  Json variables = Json::array();
  for (lp::Variable v = 0; v < size_of(forms); ++v) {
    const Row i = v - columns;
    variables.push_back(
        object_of({{"name", shown(variable_name(model, v))},
                   {"lower", i < 0 ? program.column_lower[v] : program.row_lower[i]},
                   {"upper", i < 0 ? program.column_upper[v] : program.row_upper[i]},
                   {"integer", i < 0 && contents.discrete.is_integer(v)},
                   {"form", forms[v]}}));
  }
  return object_of({{"variables", std::move(variables)}, {"costs", costs}});
}

Json pivots_json(const Contents& contents, const PivotRecord& pivots) {
  const auto name = [&](lp::Variable v) {
    return v == kNone ? Json() : Json(shown(variable_name(contents.model, v)));
  };
  const auto vertex_json = [&](const PivotRecord::Vertex& vertex) {
    Json json = object_of({{"iteration", vertex.iteration},
                           {"phase", vertex.phase},
                           {"entering", name(vertex.entering)},
                           {"leaving", name(vertex.leaving)},
                           {"step", vertex.step},
                           {"objective", vertex.objective},
                           {"infeasibility", vertex.infeasibility},
                           {"fractional", vertex.fractional},
                           {"stalled", vertex.stalled}});
    if (!pivots.is_small) return json;
    json["exchange"] = array_of(vertex.entering, vertex.leaving);
    json["point"] = vertex.point;
    json["nonbasic"] = vertex.nonbasic;
    if (!vertex.costs.empty()) json["costs"] = vertex.costs;
    return json;
  };
  return object_of({{"method", pivots.method},
                    {"degenerate", pivots.degenerate},
                    {"longest_stall", pivots.longest_stall},
                    {"vertices", part_of(pivots.vertices, vertex_json)},
                    {"program", pivots.is_small ? program_json(contents) : Json()}});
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
