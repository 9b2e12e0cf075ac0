#include "binding.hpp"
#include "foothold/mip/verifier.hpp"

namespace foothold::python {
namespace {

nb::list names_of(ModelData& builder, bool of_rows) {
  const mip::Model& model = builder.model();
  nb::list names;
  for (Index k = 0; k < (of_rows ? model.row_count() : model.column_count()); ++k) {
    names.append(to_str(of_rows ? model.row_name(k) : model.column_name(k)));
  }
  return names;
}

/// It is for a result, whose row or column another thread may have removed by now.
nb::object shown_name(ModelData& builder, bool of_row, Index index) {
  const mip::Model& model = builder.model();
  std::string name;
  if (index < (of_row ? model.row_count() : model.column_count())) {
    name = of_row ? model.row_name(index) : model.column_name(index);
  }
  return to_str(name.empty() ? (of_row ? "r" : "x") + std::to_string(index) : name);
}

nb::tuple bounds_of(ModelData& builder) {
  const lp::LinearProgram& program = builder.model().relaxation;
  return nb::make_tuple(to_array(program.column_lower), to_array(program.column_upper),
                        to_array(program.row_lower), to_array(program.row_upper));
}

nb::object integers_of(ModelData& builder) {
  const mip::Model& model = builder.model();
  std::vector<Index> flags(model.column_count());
  for (Column j = 0; j < model.column_count(); ++j) flags[j] = model.is_integer(j) ? 1 : 0;
  return to_array(flags);
}

nb::dict check(ModelData& builder, const Array<double>& point) {
  const mip::Verdict verdict = mip::verify(builder.model(), view(point));
  const double violation = std::max({verdict.bound.amount, verdict.row.amount,
                                     verdict.integrality.amount, verdict.semi_continuous.amount,
                                     verdict.ordered_set.amount, verdict.indicator.amount});
  return to_fields({{"feasible", nb::cast(verdict.feasible())},
                    {"objective", nb::cast(verdict.objective)},
                    {"violation", nb::cast(violation)}});
}

}  // namespace

void bind_model(nb::module_& module) {
  nb::class_<ModelData> type(module, "Model");
  type.def(nb::init<>())
      .def("copy", [](ModelData& builder) { return ModelData(builder.idle()); })
      .def("copy_of_model", [](ModelData& builder) { return ModelData(builder.model()); })
      .def("column_count", [](ModelData& builder) { return builder.column_count(); })
      .def("row_count", [](ModelData& builder) { return builder.row_count(); })
      .def("maximizes", [](ModelData& builder) { return builder.sense() == mip::Sense::maximize; })
      .def("constant", [](ModelData& builder) { return builder.constant(); })
      .def("coefficient", [](ModelData& builder, Row row,
                             Column column) { return builder.coefficient(row, column); })
      .def("entries",
           [](ModelData& builder, bool of_row, Index index) {
             return from_entries(of_row ? builder.row_entries(index)
                                        : builder.column_entries(index));
           })
      .def("find",
           [](ModelData& builder, bool of_row, nb::handle name) {
             return of_row ? builder.find_row(from_str(name)) : builder.find_column(from_str(name));
           })
      .def("cost",
           [](ModelData& builder) {
             return in_own_sense(builder.model().sense, builder.model().relaxation.cost);
           })
      .def("matrix",
           [](ModelData& builder) {
             const SparseMatrix& matrix = builder.model().relaxation.columns;
             return nb::make_tuple(to_array(matrix.values), to_array(matrix.indices),
                                   to_array(matrix.starts));
           })
      .def("bounds", bounds_of)
      .def("integers", integers_of)
      .def("names", names_of)
      .def("name", shown_name)
      .def("check", check);
  bind_model_changes(type);
  bind_solver(type);
}

}  // namespace foothold::python
