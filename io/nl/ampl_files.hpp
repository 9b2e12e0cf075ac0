#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "nl/nl_reader.hpp"

// The two files of AMPL's protocol (Gay 1997, "Hooking Your Solver to AMPL").

namespace foothold::io {

struct AmplRequest {
  NlHeader header;
  std::optional<NlModel> problem;  ///< Nothing if the budget ended first.
  /// Whether a text file has initial values. This is known whatever the budget.
  bool has_values = false;
};

/// Reads a .nl file. The header is read whatever the budget, since every answer needs it.
/// Throws InputError.
[[nodiscard]] AmplRequest read_ampl_request(const std::string& path, Budget& budget,
                                            const WarningHandler& warn);

/// A real number for each variable, or for the first objective.
struct AmplSuffix {
  enum class Owner : std::uint8_t { variables = 0, objectives = 2 };

  std::string_view name;
  Owner owner = Owner::variables;
  std::span<const double> values;
};

/// The text of a .sol file. The message is one line, the point and the duals may be empty, and the
/// code is AMPL's `solve_result_num`.
[[nodiscard]] std::string format_ampl_answer(const NlHeader& header, std::string_view message,
                                             std::span<const double> point, int code,
                                             std::span<const double> duals = {},
                                             std::span<const AmplSuffix> suffixes = {});

}  // namespace foothold::io
