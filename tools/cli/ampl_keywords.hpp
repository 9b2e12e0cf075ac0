#pragma once

#include <span>
#include <string>
#include <vector>

namespace foothold::cli {

/// The options of AMPL's protocol: those of `$foothold_options`, and then of the command line.
struct AmplKeywords {
  std::vector<std::string> flags;  ///< For `solve`.
  bool wants_help = false;
  bool uses_initial_values = true;
  bool sends_duals = true;

  // The bits of `wantsol`.
  bool writes_answer = false;
  bool prints_values = false;
  bool prints_duals = false;
};

/// Throws UsageError. The flags are checked only when `solve` parses them.
[[nodiscard]] AmplKeywords read_ampl_keywords(std::span<const char* const> words);

/// The answer to `foothold -=`.
void print_ampl_keywords();

}  // namespace foothold::cli
