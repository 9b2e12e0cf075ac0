#include "report/pivots_json.hpp"

#include <utility>
#include <vector>

namespace foothold::report {
namespace {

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

}  // namespace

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

}  // namespace foothold::report
