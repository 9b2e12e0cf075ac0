// Header-only, because the shared fmt library would cost more to load than a small model to solve.
#define FMT_HEADER_ONLY

#include "cli/output/format.hpp"

#include <fmt/format.h>

namespace foothold::cli {

std::string format_arguments(fmt::string_view pattern, fmt::format_args arguments) {
  return fmt::vformat(pattern, arguments);
}

}  // namespace foothold::cli
