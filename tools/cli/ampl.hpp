#pragma once

#include <memory>

#include "cli/run/frontend.hpp"

namespace foothold::cli {

/// For the command line `foothold STUB -AMPL [KEY=VALUE...]`, which solves STUB.nl and answers in
/// STUB.sol; for `foothold STUB.nl wantsol=N [KEY=VALUE...]`; and for `foothold -=`. Null for any
/// other.
[[nodiscard]] std::unique_ptr<Frontend> ampl_frontend(int count, const char* const* words);

}  // namespace foothold::cli
