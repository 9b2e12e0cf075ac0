#pragma once

#include <optional>

#include "foothold/mip/model.hpp"

// What it means that a model's numbers were rounded before they were written. Each widened model
// keeps every exact solution, and its points still pass `verify` for the given one, but for
// rounding.

namespace foothold::mip {

/// One unit of the last digit, if the number is not whole and has at least this many significant
/// digits; otherwise it is meant as it stands, and this is zero.
[[nodiscard]] double last_digit(double number, int least_digits);

/// Widens the rows of integers whose numbers are simple fractions, some of them rounded, as
/// 0.3333333 is. The gaps between such a row's values are far wider. Nothing if there is none.
[[nodiscard]] std::optional<Model> allowing_for_fractions(const Model& model);

/// For a model without an exact solution: widens each row that has a number of six digits or more,
/// or a column with such a bound. Nothing if there is none.
[[nodiscard]] std::optional<Model> allowing_for_rounding(const Model& model);

/// Widens every row, so that a point that passes `verify` for the result violates the model's by
/// at most `tolerance`. That must be above the tolerance of `verify`.
[[nodiscard]] Model widened_by(Model model, double tolerance);

}  // namespace foothold::mip
