#include <stdexcept>

#include "binding.hpp"
#include "foothold/mip/verifier.hpp"

namespace foothold::python {
namespace {

using mip::ModelBuilder;

std::string name_at(const nb::list& names, std::size_t index) {
  return names.empty() ? "" : from_str(names[index]);
}

void require_sizes(std::initializer_list<std::size_t> sizes) {
  if (std::min(sizes) != std::max(sizes)) throw std::invalid_argument("the arrays differ in size");
}

/// Bit 0 of a kind makes the column integer, and bit 1 semi-continuous.
Column add_column(ModelBuilder& builder, double cost, double lower, double upper, int kind,
                  std::string name) {
  return builder.add_column(
      {cost, lower, upper, (kind & 1) != 0, (kind & 2) != 0, std::move(name)});
}

void add_columns(ModelBuilder& builder, const Array<double>& cost, const Array<double>& lower,
                 const Array<double>& upper, const Array<Index>& kinds, const nb::list& names) {
  require_sizes({cost.size(), lower.size(), upper.size(), kinds.size()});
  for (std::size_t j = 0; j < cost.size(); ++j) {
    add_column(builder, cost(j), lower(j), upper(j), kinds(j), name_at(names, j));
  }
}

void add_rows(ModelBuilder& builder, const Array<Index>& starts, const Array<Index>& columns,
              const Array<double>& values, const Array<double>& lower, const Array<double>& upper,
              const nb::list& names) {
  require_sizes({starts.size(), lower.size() + 1, upper.size() + 1});
  require_sizes({columns.size(), values.size()});
  if (starts(0) != 0 || starts(lower.size()) > size_of(values) ||
      !std::ranges::is_sorted(view(starts))) {
    throw std::invalid_argument("the index pointers of the sparse matrix are malformed");
  }
  std::vector<Entry> entries;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    entries.clear();
    for (Index k = starts(i); k < starts(i + 1); ++k) entries.push_back({columns(k), values(k)});
    builder.add_row(entries, {lower(i), upper(i), name_at(names, i)});
  }
}

std::vector<Entry> to_entries(const Array<Index>& columns, const Array<double>& values) {
  require_sizes({columns.size(), values.size()});
  std::vector<Entry> entries(columns.size());
  for (std::size_t k = 0; k < entries.size(); ++k) entries[k] = {columns(k), values(k)};
  return entries;
}

nb::list names_of(ModelBuilder& builder, bool of_rows) {
  const mip::Model& model = builder.model();
  nb::list names;
  for (Index k = 0; k < (of_rows ? model.row_count() : model.column_count()); ++k) {
    names.append(to_str(of_rows ? model.row_name(k) : model.column_name(k)));
  }
  return names;
}

nb::tuple bounds_of(ModelBuilder& builder) {
  const lp::LinearProgram& program = builder.model().relaxation;
  return nb::make_tuple(to_array(program.column_lower), to_array(program.column_upper),
                        to_array(program.row_lower), to_array(program.row_upper));
}

nb::object integers_of(ModelBuilder& builder) {
  const mip::Model& model = builder.model();
  std::vector<Index> flags(model.column_count());
  for (Column j = 0; j < model.column_count(); ++j) flags[j] = model.is_integer(j) ? 1 : 0;
  return to_array(flags);
}

nb::dict check(ModelBuilder& builder, const Array<double>& point) {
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
  nb::class_<ModelBuilder>(module, "Model")
      .def(nb::init<>())
      .def("copy", [](const ModelBuilder& builder) { return builder; })
      .def("add_columns", add_columns)
      .def("add_rows", add_rows)
      .def("add_column",
           [](ModelBuilder& builder, double cost, double lower, double upper, int kind,
              nb::handle name) {
             return add_column(builder, cost, lower, upper, kind, from_str(name));
           })
      .def("add_row",
           [](ModelBuilder& builder, const Array<Index>& columns, const Array<double>& values,
              double lower, double upper, nb::handle name) {
             return builder.add_row(to_entries(columns, values), {lower, upper, from_str(name)});
           })
      .def("add_indicator",
           [](ModelBuilder& builder, Column trigger, bool active_value, const Array<Index>& columns,
              const Array<double>& values, double lower, double upper, nb::handle name) {
             builder.add_indicator(trigger, active_value, to_entries(columns, values),
                                   {lower, upper, from_str(name)});
           })
      .def("add_ordered_set",
           [](ModelBuilder& builder, int type, const Array<Index>& columns, nb::handle name) {
             builder.add_ordered_set(
                 {from_str(name), type, {view(columns).begin(), view(columns).end()}});
           })
      .def("set_maximize",
           [](ModelBuilder& builder, bool maximize) {
             builder.set_sense(maximize ? mip::Sense::maximize : mip::Sense::minimize);
           })
      .def("set_constant", &ModelBuilder::set_constant)
      .def("set_cost", &ModelBuilder::set_cost)
      .def("set_column_bounds", &ModelBuilder::set_column_bounds)
      .def("set_row_bounds", &ModelBuilder::set_row_bounds)
      .def("set_integer", &ModelBuilder::set_integer)
      .def("column_count", &ModelBuilder::column_count)
      .def("row_count", &ModelBuilder::row_count)
      .def("maximizes",
           [](ModelBuilder& builder) { return builder.model().sense == mip::Sense::maximize; })
      .def("constant",
           [](ModelBuilder& builder) {
             return builder.model().in_own_sense(builder.model().relaxation.offset);
           })
      .def("cost",
           [](ModelBuilder& builder) {
             return in_own_sense(builder.model().sense, builder.model().relaxation.cost);
           })
      .def("matrix",
           [](ModelBuilder& builder) {
             const SparseMatrix& matrix = builder.model().relaxation.columns;
             return nb::make_tuple(to_array(matrix.values), to_array(matrix.indices),
                                   to_array(matrix.starts));
           })
      .def("bounds", bounds_of)
      .def("integers", integers_of)
      .def("names", names_of)
      .def("name",
           [](mip::ModelBuilder& builder, bool of_row, Index index) {
             const mip::Model& model = builder.model();
             const std::string name = of_row ? model.row_name(index) : model.column_name(index);
             return to_str(name.empty() ? (of_row ? "r" : "x") + std::to_string(index) : name);
           })
      .def("check", check);
}

}  // namespace foothold::python
