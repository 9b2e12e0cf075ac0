#pragma once

#include <atomic>

namespace foothold::cli {

/// Makes SIGINT and SIGTERM raise the returned flag, and turns a closed pipe or a file that grows
/// too large into a failed write.
[[nodiscard]] const std::atomic<bool>& handle_signals();

/// Trades some address space for fewer system calls and page faults.
void tune_allocator();

/// The cores on which this process may run.
[[nodiscard]] int available_cores();

}  // namespace foothold::cli
