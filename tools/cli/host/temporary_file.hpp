#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace foothold::cli {

/// The path of a new, empty file in the temporary folder. Nothing if none can be made.
[[nodiscard]] std::optional<std::string> create_temporary_file(std::string_view ending);

}  // namespace foothold::cli
