#pragma once

namespace foothold::cli {

/// Trades some address space for fewer system calls and page faults, unless memory is limited.
void tune_allocator();

}  // namespace foothold::cli
