// A model as a dict of arrays, numbers and strings, field by field, so that a copy loses nothing.

#include "binding.hpp"
#include "foothold/mip/verifier.hpp"

namespace foothold::python {
namespace {

template <class Item, class Convert>
nb::list listed(const std::vector<Item>& items, const Convert& convert) {
  nb::list list;
  for (const Item& item : items) list.append(convert(item));
  return list;
}

template <class Value>
std::vector<Value> vector_of(nb::handle array) {
  const auto values = nb::cast<Array<Value>>(array);
  return {view(values).begin(), view(values).end()};
}

nb::tuple state_of(const lp::LinearProgram& program) {
  return nb::make_tuple(to_array(program.columns.starts), to_array(program.columns.indices),
                        to_array(program.columns.values), to_array(program.cost),
                        to_array(program.column_lower), to_array(program.column_upper),
                        to_array(program.row_lower), to_array(program.row_upper), program.offset);
}

lp::LinearProgram program_from(nb::handle state) {
  SparseMatrix columns{vector_of<Index>(state[0]), vector_of<Index>(state[1]),
                       vector_of<double>(state[2])};
  return {std::move(columns),          vector_of<double>(state[3]), vector_of<double>(state[4]),
          vector_of<double>(state[5]), vector_of<double>(state[6]), vector_of<double>(state[7]),
          nb::cast<double>(state[8])};
}

nb::dict model_state(ModelData& builder) {
  const mip::Model& model = builder.model();
  mip::validate(model);  // What could not be loaded is not saved.
  std::vector<Index> integer(model.column_count());
  for (Column j = 0; j < model.column_count(); ++j) integer[j] = model.is_integer(j) ? 1 : 0;

  nb::dict state;
  state["relaxation"] = state_of(model.relaxation);
  state["maximize"] = model.sense == mip::Sense::maximize;
  state["integer"] = to_array(integer);
  state["semi_continuous"] = listed(model.semi_continuous, [](const mip::SemiContinuous& semi) {
    return nb::make_tuple(semi.column, semi.lower, semi.upper);
  });
  state["ordered_sets"] = listed(model.ordered_sets, [](const mip::SpecialOrderedSet& set) {
    return nb::make_tuple(to_str(set.name), set.type, to_array(set.columns));
  });
  state["indicators"] = listed(model.indicators, [](const mip::IndicatorRow& row) {
    return nb::make_tuple(to_str(row.name), row.trigger, row.active_value,
                          to_array(row.entries.indices), to_array(row.entries.values), row.lower,
                          row.upper);
  });
  state["name"] = to_str(model.name);
  state["column_names"] = listed(model.column_names, to_str);
  state["row_names"] = listed(model.row_names, to_str);
  return state;
}

ModelData model_from_state(const nb::dict& state) {
  const auto list = [&](const char* key) { return nb::cast<nb::list>(state[key]); };
  mip::Model model;
  model.relaxation = program_from(state["relaxation"]);
  model.sense = nb::cast<bool>(state["maximize"]) ? mip::Sense::maximize : mip::Sense::minimize;
  for (const Index flag : vector_of<Index>(state["integer"])) {
    model.column_types.push_back(flag != 0 ? mip::ColumnType::integer
                                           : mip::ColumnType::continuous);
  }
  for (const nb::handle semi : list("semi_continuous")) {
    model.semi_continuous.push_back(
        {nb::cast<Column>(semi[0]), nb::cast<double>(semi[1]), nb::cast<double>(semi[2])});
  }
  for (const nb::handle set : list("ordered_sets")) {
    model.ordered_sets.push_back(
        {from_str(set[0]), nb::cast<int>(set[1]), vector_of<Column>(set[2])});
  }
  for (const nb::handle row : list("indicators")) {
    model.indicators.push_back({from_str(row[0]), nb::cast<Column>(row[1]), nb::cast<bool>(row[2]),
                                SparseVector{vector_of<Column>(row[3]), vector_of<double>(row[4])},
                                nb::cast<double>(row[5]), nb::cast<double>(row[6])});
  }
  model.name = from_str(state["name"]);
  for (const nb::handle name : list("column_names")) model.column_names.push_back(from_str(name));
  for (const nb::handle name : list("row_names")) model.row_names.push_back(from_str(name));
  return ModelData(std::move(model));
}

}  // namespace

void bind_pickling(nb::module_& module) {
  module.def("model_state", model_state);
  module.def("model_from_state", model_from_state);
}

}  // namespace foothold::python
