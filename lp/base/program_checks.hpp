#pragma once

#include <initializer_list>
#include <span>

#include "foothold/lp/linear_program.hpp"

/// Checks of what callers pass. They throw std::out_of_range or std::invalid_argument.
namespace foothold::lp {

Index checked(Index index, Index count, const char* kind);
const LinearProgram& checked(const LinearProgram& program);

void check_numbers(bool are_valid);
void check_finite(std::span<const double> values);
/// Rows or columns with entries below `dimension`, and their bounds or costs.
void check_vectors(const SparseMatrix& vectors, Index dimension, const char* kind,
                   std::initializer_list<std::span<const double>> attributes);

}  // namespace foothold::lp
