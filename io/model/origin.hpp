#pragma once

#include <cstdint>
#include <string_view>

namespace foothold::io {

/// The program that wrote a file. Where programs disagree, it decides what the file means.
enum class Origin : std::uint8_t {
  unknown,  ///< Perhaps a person.
  foothold,
  copt,
  cplex,
  glpk,
  gurobi,
  highs,
  pulp,
  scip,
  xpress,
  other_program,
};

/// The program that puts this line into its LP or MPS files.
[[nodiscard]] Origin origin_signed_in(std::string_view line);

/// `opening` is the text above the objective's keyword, and `rest` that from there on.
[[nodiscard]] Origin origin_of_lp(std::string_view opening, std::string_view rest);

/// foothold does not sign its MPS files, so this searches the text for their layout.
[[nodiscard]] bool has_own_mps_layout(std::string_view text);

}  // namespace foothold::io
