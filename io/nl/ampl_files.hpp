#pragma once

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
};

/// Reads a .nl file. The header is read whatever the budget, since every answer needs it.
/// Throws InputError.
[[nodiscard]] AmplRequest read_ampl_request(const std::string& path, Budget& budget,
                                            const WarningHandler& warn);

/// The text of a .sol file. The message is one line, the point may be empty, and the code is
/// AMPL's `solve_result_num`.
[[nodiscard]] std::string format_ampl_answer(const NlHeader& header, std::string_view message,
                                             std::span<const double> point, int code);

}  // namespace foothold::io
