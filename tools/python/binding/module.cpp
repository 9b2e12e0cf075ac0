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
  if (indices.size() != values.size()) {
    throw std::invalid_argument("the numbers of indices and values differ");
  }
  return {{view(indices).begin(), view(indices).end()}, {view(values).begin(), view(values).end()}};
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
  bind_pickling(module);
  bind_files(module);
  bind_relaxation(module);
  bind_simplex(module);
}

}  // namespace
}  // namespace foothold::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is nanobind's.
NB_MODULE(_core, extension) { foothold::python::bind(extension); }
