#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "foothold/heuristics/solve.hpp"
#include "model_data.hpp"

/// The module foothold._core. It only carries data across; the package gives it a Python face, and
/// _core.pyi states its types.
namespace foothold::python {

namespace nb = nanobind;

template <class Value>
using Array = nb::ndarray<const Value, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

template <class Value>
std::span<const Value> view(const Array<Value>& array) {
  return {array.data(), array.size()};
}

/// A NumPy array that owns a copy of the values.
template <class Values>
nb::object to_array(const Values& values) {
  using Value = typename Values::value_type;
  auto copy = std::make_unique<std::vector<Value>>(std::max<std::size_t>(values.size(), 1));
  std::ranges::copy(values, copy->begin());
  const nb::capsule owner(
      copy.get(), [](void* data) noexcept { delete static_cast<std::vector<Value>*>(data); });
  Value* const data = copy.release()->data();
  return nb::ndarray<nb::numpy, Value, nb::ndim<1>>(data, {values.size()}, owner).cast();
}

/// A Python list of the numbers.
template <class Values>
nb::list to_numbers(const Values& values) {
  nb::list numbers;
  for (const auto value : values) numbers.append(value);
  return numbers;
}

/// A record crosses as a dict, whose keys are the fields of the package's class for it.
inline nb::dict to_fields(std::initializer_list<std::pair<const char*, nb::object>> fields) {
  nb::dict record;
  for (const auto& [name, value] : fields) record[name] = value;
  return record;
}

/// Names in files need not be UTF-8. Other bytes cross as surrogates, and come back unchanged.
nb::object to_str(std::string_view bytes);
std::string from_str(nb::handle text);

/// Throws std::invalid_argument unless all are the same. So do the next two for their arrays.
void require_sizes(std::initializer_list<std::size_t> sizes);
SparseVector to_sparse(const Array<Index>& indices, const Array<double>& values);
std::vector<Entry> to_entries(const Array<Index>& indices, const Array<double>& values);
nb::tuple from_entries(std::span<const Entry> entries);
/// A row crosses as a tuple of columns, values, lower and upper bound.
std::vector<LinearRow> to_rows(nb::handle rows);
nb::list from_rows(std::span<const LinearRow> rows);
/// Values of the relaxation's objective, or its derivatives, in the model's own sense.
nb::object in_own_sense(mip::Sense sense, std::span<const double> values);

[[nodiscard]] const char* name_of(lp::Status status);
[[nodiscard]] std::string to_path(const nb::bytes& path);
/// A basis crosses as one code of lp::BasisStatus for each variable.
[[nodiscard]] nb::object to_codes(const lp::Basis& basis);
[[nodiscard]] lp::Basis to_basis(const Array<Index>& codes, Index column_count);

/// The fields of a result that `add_duals` has filled.
[[nodiscard]] nb::dict dual_fields(const Result& result);

/// The options and the stop flag of one long call.
struct Run {
  Options options;
  Limits limits;
  std::atomic<bool> stop = false;
  std::optional<std::string> report;  ///< The path of the page.

  [[nodiscard]] Budget::Limits from_now() const {
    return Limits{limits.seconds, limits.work, &stop}.from_now();
  }
};

/// Calls `task` while other Python threads run. It must not touch what they can reach.
template <class Task>
auto without_gil(const Task& task) {
  const nb::gil_scoped_release release;
  return task();
}

void bind_model(nb::module_& module);
void bind_model_changes(nb::class_<ModelData>& type);
void bind_solver(nb::class_<ModelData>& type);
void bind_duals(nb::module_& module);
void bind_infeasible(nb::module_& module);
void bind_pickling(nb::module_& module);
void bind_files(nb::module_& module);
void bind_search(nb::module_& module);
void bind_relaxation(nb::module_& module);
void bind_simplex(nb::module_& module);

}  // namespace foothold::python
