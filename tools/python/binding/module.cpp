#include <exception>
#include <stdexcept>

#include "binding.hpp"
#include "foothold/io/errors.hpp"

namespace foothold::python {

nb::object to_str(std::string_view bytes) {
  PyObject* const text =
      PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), "surrogateescape");
  if (text == nullptr) throw nb::python_error();
  return nb::steal(text);
}

std::string from_str(nb::handle text) {
  if (!nb::isinstance<nb::str>(text)) throw nb::type_error("a name must be a str");
  PyObject* const encoded = PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogateescape");
  if (encoded == nullptr) throw nb::python_error();
  const auto bytes = nb::steal<nb::bytes>(encoded);
  return {bytes.c_str(), bytes.size()};
}

SparseVector to_sparse(const Array<Index>& indices, const Array<double>& values) {
  require_sizes({indices.size(), values.size()});
  return {{view(indices).begin(), view(indices).end()}, {view(values).begin(), view(values).end()}};
}

void require_sizes(std::initializer_list<std::size_t> sizes) {
  if (std::min(sizes) != std::max(sizes)) throw std::invalid_argument("the arrays differ in size");
}

std::vector<Entry> to_entries(const Array<Index>& indices, const Array<double>& values) {
  require_sizes({indices.size(), values.size()});
  std::vector<Entry> entries(indices.size());
  for (std::size_t k = 0; k < entries.size(); ++k) entries[k] = {indices(k), values(k)};
  return entries;
}

std::vector<LinearRow> to_rows(nb::handle rows) {
  std::vector<LinearRow> converted;
  for (const nb::handle row : rows) {
    converted.push_back(
        {to_entries(nb::cast<Array<Index>>(row[0]), nb::cast<Array<double>>(row[1])),
         nb::cast<double>(row[2]), nb::cast<double>(row[3])});
  }
  return converted;
}

nb::tuple from_entries(std::span<const Entry> entries) {
  SparseVector split;
  for (const auto [index, value] : entries) split.add(index, value);
  return nb::make_tuple(to_array(split.indices), to_array(split.values));
}

nb::list from_rows(std::span<const LinearRow> rows) {
  nb::list converted;
  for (const LinearRow& row : rows) {
    const nb::tuple entries = from_entries(row.entries);
    converted.append(nb::make_tuple(entries[0], entries[1], row.lower, row.upper));
  }
  return converted;
}

nb::object in_own_sense(mip::Sense sense, std::span<const double> values) {
  std::vector<double> turned(values.begin(), values.end());
  if (sense == mip::Sense::maximize) {
    for (double& value : turned) value = 0.0 - value;
  }
  return to_array(turned);
}

const char* name_of(lp::Status status) {
  switch (status) {
    case lp::Status::optimal: return "optimal";
    case lp::Status::infeasible: return "infeasible";
    case lp::Status::unbounded: return "unbounded";
    case lp::Status::cut_off: return "cut-off";
    case lp::Status::failed: return "failed";
    case lp::Status::interrupted: break;
  }
  return "unknown";
}

std::string to_path(const nb::bytes& path) { return {path.c_str(), path.size()}; }

nb::object to_codes(const lp::Basis& basis) {
  std::vector<Index> codes;
  codes.reserve(basis.columns.size() + basis.rows.size());
  for (const lp::BasisStatus status : basis.columns) codes.push_back(static_cast<Index>(status));
  for (const lp::BasisStatus status : basis.rows) codes.push_back(static_cast<Index>(status));
  return to_array(codes);
}

lp::Basis to_basis(const Array<Index>& codes, Index column_count) {
  lp::Basis basis;
  for (const Index code : view(codes)) {
    auto& statuses = size_of(basis.columns) < column_count ? basis.columns : basis.rows;
    statuses.push_back(static_cast<lp::BasisStatus>(code));
  }
  return basis;
}

namespace {

/// A message may quote bytes of a file that are not UTF-8.
void set_error(PyObject* type, std::string_view message) {
  const nb::object text = nb::steal(PyUnicode_DecodeUTF8(
      message.data(), static_cast<Py_ssize_t>(message.size()), "backslashreplace"));
  if (text.is_valid()) PyErr_SetObject(type, text.ptr());
}

void translate(const std::exception_ptr& thrown, void* input_error) {
  try {
    std::rethrow_exception(thrown);
  } catch (const io::InputError& error) {
    set_error(static_cast<PyObject*>(input_error), error.what());
  } catch (const io::OutputError& error) {
    set_error(PyExc_OSError, error.what());
  } catch (const std::invalid_argument& error) {
    set_error(PyExc_ValueError, error.what());
  } catch (const std::out_of_range& error) {
    set_error(PyExc_ValueError, error.what());
  }
}

void bind(nb::module_& module) {
  PyObject* const input_error = PyErr_NewExceptionWithDoc(
      "foothold.InputError", "A file is wrong; the message reads FILE:LINE: CAUSE.",
      PyExc_ValueError, nullptr);
  if (input_error == nullptr) throw nb::python_error();
  module.attr("InputError") = nb::handle(input_error);
  nb::set_leak_warnings(false);  // A model that lives until the exit is no fault of the user.
  module.attr("version") = FOOTHOLD_VERSION;
  nb::register_exception_translator(translate, input_error);
  bind_model(module);
  bind_search(module);
  bind_duals(module);
  bind_infeasible(module);
  bind_pickling(module);
  bind_files(module);
  bind_relaxation(module);
  bind_simplex(module);
}

}  // namespace
}  // namespace foothold::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is nanobind's.
NB_MODULE(_core, extension) { foothold::python::bind(extension); }
