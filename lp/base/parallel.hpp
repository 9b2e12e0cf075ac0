#pragma once

#include <functional>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold {

/// As many as are wanted, but a large number is cut to the cores; 1 without OpenMP.
[[nodiscard]] int usable_threads(int wanted);

/// Runs task(0), …, task(count − 1) on at most `threads` threads; on one, without OpenMP. If tasks
/// throw, the others still run, and the exception of the lowest is thrown once all have ended.
void for_each_in_parallel(Index count, int threads, const std::function<void(Index)>& task);

}  // namespace foothold
