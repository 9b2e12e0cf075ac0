#pragma once

#include <functional>
#include <span>

#include "presolve/dynamic_matrix.hpp"
#include "presolve/reducer.hpp"

namespace foothold::presolving {

/// A line that is `ratio` times the first of its class.
struct Multiple {
  Index line;
  double ratio;
};

/// Finds the classes of two or more lines that are multiples of each other, in linear time by
/// hashing, and then visits each. `dimension` bounds the indices in the lines.
void visit_parallel_lines(const Lines& lines, Index dimension, Reducer& reducer,
                          const std::function<void(std::span<Multiple>)>& visit);

}  // namespace foothold::presolving
