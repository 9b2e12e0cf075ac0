#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include "foothold/mip/verifier.hpp"

namespace foothold::mip {
namespace {

[[noreturn]] void fail(const std::string& cause) {
  throw std::invalid_argument("invalid model: " + cause);
}

/// Each check takes a function that describes the place, so that no text is made for a valid model.
class Validator {
 public:
  explicit Validator(const Model& model) : model_(model), program_(model.relaxation) {}

  void run() {
    check_sizes();
    check_matrix_layout();
    check_linear_part();
    check_semi_continuous();
    check_ordered_sets();
    check_indicators();
  }

 private:
  static void check_size(const char* name, Index size, Index expected, const char* things) {
    if (size == expected) return;
    fail(std::string(name) + " has size " + std::to_string(size) + ", but there are " +
         std::to_string(expected) + " " + things);
  }

  template <class Place>
  static void check_bounds(double lower, double upper, const Place& place) {
    if (std::isnan(lower) || std::isnan(upper)) fail(place() + " has a bound that is NaN");
    if (lower == kInfinity) fail(place() + " has a lower bound of +infinity");
    if (upper == -kInfinity) fail(place() + " has an upper bound of -infinity");
  }

  /// The indices must be distinct members of {0, …, count − 1}.
  template <class Place>
  void check_indices(std::span<const Index> indices, Index count, const char* kind,
                     const Place& place) {
    if (size_of(seen_) < count) seen_.resize(count);
    const auto refers_to = [&](Index index) {
      return place() + " refers to " + kind + " " + std::to_string(index);
    };
    for (const Index index : indices) {
      if (index < 0 || index >= count) {
        fail(refers_to(index) + ", but there are " + std::to_string(count) + " " + kind + "s");
      }
      if (seen_[index]) fail(refers_to(index) + " twice");
      seen_[index] = true;
    }
    for (const Index index : indices) seen_[index] = false;
  }

  template <class Place>
  void check_entries(SparseView entries, Index count, const char* kind, const Place& place) {
    check_indices({entries.indices, entries.indices + entries.count}, count, kind, place);
    for (const auto [index, value] : entries) {
      if (std::isfinite(value)) continue;
      fail(place() + " has a coefficient that is not finite in " + kind + " " +
           std::to_string(index));
    }
  }

  void check_sizes() const {
    const Index columns = model_.column_count();
    const Index rows = model_.row_count();
    check_size("column_lower", size_of(program_.column_lower), columns, "costs");
    check_size("column_upper", size_of(program_.column_upper), columns, "costs");
    check_size("column_types", size_of(model_.column_types), columns, "costs");
    check_size("the matrix", program_.columns.size(), columns, "costs");
    check_size("row_upper", size_of(program_.row_upper), rows, "values in row_lower");
    if (!model_.column_names.empty()) {
      check_size("column_names", size_of(model_.column_names), columns, "columns");
    }
    if (!model_.row_names.empty()) check_size("row_names", size_of(model_.row_names), rows, "rows");
  }

  void check_matrix_layout() const {
    const SparseMatrix& matrix = program_.columns;
    if (matrix.starts.front() != 0) fail("the matrix's starts do not begin with 0");
    for (Column j = 0; j < matrix.size(); ++j) {
      if (matrix.starts[j + 1] < matrix.starts[j]) {
        fail("the matrix's starts decrease at column " + model_.column_name(j));
      }
    }
    check_size("the matrix's indices", size_of(matrix.indices), matrix.nonzeros(), "entries");
    check_size("the matrix's values", size_of(matrix.values), matrix.nonzeros(), "entries");
  }

  void check_linear_part() {
    if (!std::isfinite(program_.offset)) fail("the objective's constant is not finite");
    for (Column j = 0; j < model_.column_count(); ++j) {
      const auto place = [&] { return "column " + model_.column_name(j); };
      if (!std::isfinite(program_.cost[j])) fail(place() + " has a cost that is not finite");
      check_bounds(program_.column_lower[j], program_.column_upper[j], place);
      check_entries(program_.columns[j], model_.row_count(), "row", place);
    }
    for (Row i = 0; i < model_.row_count(); ++i) {
      check_bounds(program_.row_lower[i], program_.row_upper[i],
                   [&] { return "row " + model_.row_name(i); });
    }
  }

  void check_semi_continuous() {
    std::vector<Column> columns;
    columns.reserve(model_.semi_continuous.size());
    for (const SemiContinuous& semi : model_.semi_continuous) columns.push_back(semi.column);
    check_indices(columns, model_.column_count(), "column",
                  [] { return std::string("semi_continuous"); });
    for (const SemiContinuous& semi : model_.semi_continuous) {
      const Column j = semi.column;
      const auto place = [&] { return "semi-continuous column " + model_.column_name(j); };
      check_bounds(semi.lower, semi.upper, place);
      if (program_.column_lower[j] > 0 || program_.column_upper[j] < 0) {
        fail(place() + " has bounds in the relaxation that exclude zero");
      }
    }
  }

  static std::string label(const std::string& name, Index index) {
    return name.empty() ? std::to_string(index) : name;
  }

  void check_ordered_sets() {
    for (Index k = 0; k < size_of(model_.ordered_sets); ++k) {
      const SpecialOrderedSet& set = model_.ordered_sets[k];
      const auto place = [&] { return "ordered set " + label(set.name, k); };
      if (set.type != 1 && set.type != 2) {
        fail(place() + " has type " + std::to_string(set.type) + ", not 1 or 2");
      }
      check_indices(set.columns, model_.column_count(), "column", place);
    }
  }

  void check_indicators() {
    for (Index k = 0; k < size_of(model_.indicators); ++k) {
      const IndicatorRow& row = model_.indicators[k];
      const auto place = [&] { return "indicator row " + label(row.name, k); };
      const Column j = row.trigger;
      check_indices({&j, 1}, model_.column_count(), "column", place);
      if (!model_.is_integer(j) || program_.column_lower[j] < 0 || program_.column_upper[j] > 1) {
        fail(place() + " has the trigger " + model_.column_name(j) + ", which is not binary");
      }
      if (row.entries.values.size() != row.entries.indices.size()) {
        fail(place() + " has different numbers of indices and values");
      }
      check_entries(row.entries.view(), model_.column_count(), "column", place);
      check_bounds(row.lower, row.upper, place);
    }
  }

  const Model& model_;
  const lp::LinearProgram& program_;
  std::vector<bool> seen_;  // All false between checks.
};

}  // namespace

void validate(const Model& model) { Validator(model).run(); }

}  // namespace foothold::mip
