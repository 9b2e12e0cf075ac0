#include <stdexcept>

#include "binding.hpp"

namespace foothold::python {
namespace {

using Integers = Array<Index>;
using Reals = Array<double>;

std::string name_at(const nb::list& names, std::size_t index) {
  return names.empty() ? "" : from_str(names[index]);
}

/// Bit 0 of a kind makes the column integer, and bit 1 semi-continuous.
mip::NewColumn new_column(double cost, double lower, double upper, int kind, std::string name) {
  return {cost, lower, upper, (kind & 1) != 0, (kind & 2) != 0, std::move(name)};
}

SparseMatrix compressed(const Integers& starts, const Integers& indices, const Reals& values) {
  SparseVector entries = to_sparse(indices, values);
  if (starts.size() == 0 || starts(0) != 0 || starts(starts.size() - 1) > entries.size() ||
      !std::ranges::is_sorted(view(starts))) {
    throw std::invalid_argument("the index pointers of the sparse matrix are malformed");
  }
  entries.indices.resize(starts(starts.size() - 1));
  entries.values.resize(entries.indices.size());
  return {std::vector(view(starts).begin(), view(starts).end()), std::move(entries.indices),
          std::move(entries.values)};
}

Column add_model_columns(ModelData& data, const Integers& starts, const Integers& rows,
                         const Reals& values, const Reals& cost, const Reals& lower,
                         const Reals& upper, const Integers& kinds, const nb::list& names) {
  require_sizes({cost.size(), lower.size(), upper.size(), kinds.size()});
  std::vector<mip::NewColumn> columns(cost.size());
  for (std::size_t j = 0; j < cost.size(); ++j) {
    columns[j] = new_column(cost(j), lower(j), upper(j), kinds(j), name_at(names, j));
  }
  return data.to_change().add_columns(compressed(starts, rows, values), columns);
}

Row add_model_rows(ModelData& data, const Integers& starts, const Integers& columns,
                   const Reals& values, const Reals& lower, const Reals& upper,
                   const nb::list& names) {
  require_sizes({lower.size(), upper.size()});
  std::vector<mip::NewRow> rows(lower.size());
  for (std::size_t i = 0; i < lower.size(); ++i) rows[i] = {lower(i), upper(i), name_at(names, i)};
  return data.to_change().add_rows(compressed(starts, columns, values), rows);
}

std::vector<Index> copy_of(const Integers& indices) {
  return {view(indices).begin(), view(indices).end()};
}

void bind_additions(nb::class_<ModelData>& type) {
  type.def("add_columns", add_model_columns)
      .def("add_rows", add_model_rows)
      .def("add_column",
           [](ModelData& data, const Integers& rows, const Reals& values, double cost, double lower,
              double upper, int kind, nb::handle name) {
             return data.to_change().add_column(
                 to_entries(rows, values), new_column(cost, lower, upper, kind, from_str(name)));
           })
      .def("add_row",
           [](ModelData& data, const Integers& columns, const Reals& values, double lower,
              double upper, nb::handle name) {
             return data.to_change().add_row(to_entries(columns, values),
                                             {lower, upper, from_str(name)});
           })
      .def("add_indicator",
           [](ModelData& data, Column trigger, bool active_value, const Integers& columns,
              const Reals& values, double lower, double upper, nb::handle name) {
             data.to_change().add_indicator(trigger, active_value, to_entries(columns, values),
                                            {lower, upper, from_str(name)});
           })
      .def("add_ordered_set",
           [](ModelData& data, int order, const Integers& columns, nb::handle name) {
             data.to_change().add_ordered_set({from_str(name), order, copy_of(columns)});
           });
}

void set_integers(ModelData& data, const Integers& columns, const Integers& flags) {
  std::vector<mip::ColumnType> types(flags.size());
  std::ranges::transform(view(flags), types.begin(), [](Index flag) {
    return flag != 0 ? mip::ColumnType::integer : mip::ColumnType::continuous;
  });
  data.to_change().set_types(view(columns), types);
}

}  // namespace

void bind_model_changes(nb::class_<ModelData>& type) {
  bind_additions(type);
  type.def("remove_rows", [](ModelData& data,
                             const Integers& rows) { data.to_change().remove_rows(copy_of(rows)); })
      .def("remove_columns",
           [](ModelData& data, const Integers& columns) {
             data.to_change().remove_columns(copy_of(columns));
           })
      .def("set_maximize",
           [](ModelData& data, bool maximize) {
             data.to_change().set_sense(maximize ? mip::Sense::maximize : mip::Sense::minimize);
           })
      .def("set_constant",
           [](ModelData& data, double constant) { data.to_change().set_constant(constant); })
      .def("set_cost",
           [](ModelData& data, Column j, double cost) { data.to_change().set_cost(j, cost); })
      .def("set_column_bounds",
           [](ModelData& data, Column j, double lower, double upper) {
             data.to_change().set_column_bounds(j, lower, upper);
           })
      .def("set_row_bounds", [](ModelData& data, Row i, double lower,
                                double upper) { data.to_change().set_row_bounds(i, lower, upper); })
      .def("set_integer", [](ModelData& data, Column j,
                             bool integer) { data.to_change().set_integer(j, integer); })
      .def("set_coefficient", [](ModelData& data, Row i, Column j,
                                 double value) { data.to_change().set_coefficient(i, j, value); })
      .def("set_costs",
           [](ModelData& data, const Integers& columns, const Reals& costs) {
             data.to_change().set_costs(view(columns), view(costs));
           })
      .def("set_bounds_of_columns",
           [](ModelData& data, const Integers& columns, const Reals& lower, const Reals& upper) {
             data.to_change().set_bounds_of_columns(view(columns), view(lower), view(upper));
           })
      .def("set_bounds_of_rows",
           [](ModelData& data, const Integers& rows, const Reals& lower, const Reals& upper) {
             data.to_change().set_bounds_of_rows(view(rows), view(lower), view(upper));
           })
      .def("set_integers", set_integers)
      .def("set_coefficients",
           [](ModelData& data, const Integers& rows, const Integers& columns, const Reals& values) {
             data.to_change().set_coefficients(view(rows), view(columns), view(values));
           });
}

}  // namespace foothold::python
