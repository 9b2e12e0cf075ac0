#include "base/program_checks.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

namespace foothold::lp {
namespace {

void check_layout(const SparseMatrix& vectors) {
  const std::vector<Index>& starts = vectors.starts;
  if (starts.empty() || starts.front() != 0 || !std::is_sorted(starts.begin(), starts.end())) {
    throw std::invalid_argument("the matrix's starts must begin with 0 and never decrease");
  }
  if (std::min(size_of(vectors.indices), size_of(vectors.values)) < starts.back()) {
    throw std::invalid_argument("the matrix's starts count " + std::to_string(starts.back()) +
                                " entries, but it has fewer indices or values");
  }
}

}  // namespace

Index checked(Index index, Index count, const char* kind) {
  if (index >= 0 && index < count) return index;
  throw std::out_of_range(std::string(kind) + " " + std::to_string(index) + " is not one of the " +
                          std::to_string(count) + " in the linear program");
}

void check_numbers(bool are_valid) {
  if (!are_valid)
    throw std::invalid_argument(
        "a bound is NaN, a cost or entry is not finite, or a weight is negative");
}

void check_finite(std::span<const double> values) {
  check_numbers(std::ranges::all_of(values, [](double value) { return std::isfinite(value); }));
}

void check_vectors(const SparseMatrix& vectors, Index dimension, const char* kind,
                   std::initializer_list<std::span<const double>> attributes) {
  check_layout(vectors);
  for (const Index index : vectors.indices) checked(index, dimension, kind);
  check_finite(vectors.values);
  for (const std::span<const double> values : attributes) {
    check_numbers(std::ranges::none_of(values, [](double value) { return std::isnan(value); }));
    if (size_of(values) == vectors.size()) continue;
    throw std::invalid_argument("there are " + std::to_string(values.size()) +
                                " bounds or costs for " + std::to_string(vectors.size()) +
                                " rows or columns");
  }
}

const LinearProgram& checked(const LinearProgram& program) {
  check_vectors(program.columns, program.row_count(), "row",
                {program.cost, program.column_lower, program.column_upper});
  check_finite(program.cost);
  for (Row row = 0; row < std::min(program.row_count(), size_of(program.row_upper)); ++row) {
    check_numbers(!std::isunordered(program.row_lower[row], program.row_upper[row]));
  }
  if (program.row_upper.size() == program.row_lower.size()) return program;
  throw std::invalid_argument("the numbers of lower and upper row bounds differ");
}

}  // namespace foothold::lp
