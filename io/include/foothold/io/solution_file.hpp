#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "foothold/io/errors.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::io {

// foothold writes MIPLIB's format: the line "=obj= VALUE", then a line "NAME VALUE" for each column
// that is not zero. It also reads the formats of Gurobi, CPLEX, Xpress, Cbc, SCIP and HiGHS, and
// CSV; the content decides. The readers throw InputError. Their warnings go to `warn`, and are kept
// in what they return.

struct StatedSolution {
  std::vector<double> point;
  std::optional<double> objective;  ///< What the file claims.
  std::vector<std::string> warnings{};
};

struct StatedStart : SparseVector {
  StatedStart(SparseVector given = {}) : SparseVector(std::move(given)) {}

  std::vector<std::string> warnings;
};

/// A column that is left out is zero. A name that the model lacks is an error.
[[nodiscard]] StatedSolution read_solution(const std::string& path, const mip::Model& model,
                                           const WarningHandler& warn = {});

/// A column that is left out is not given, unless the format leaves out zeros. A name that the
/// model lacks is a warning. Returns nothing if the budget ends first.
[[nodiscard]] std::optional<StatedStart> read_start(const std::string& path,
                                                    const mip::Model& model, Budget& budget,
                                                    const WarningHandler& warn = {});

/// The text of a solution file. Its values read back exactly. Throws std::invalid_argument if they
/// would not: unless each column has one finite value and a name of its own, which is not empty and
/// has no line break, no zero byte and no blank at either end.
[[nodiscard]] std::string format_solution(const mip::Model& model, std::span<const double> point,
                                          double objective);

/// Replaces the file atomically. Throws OutputError, or what `format_solution` throws.
void write_solution(const std::string& path, const mip::Model& model, std::span<const double> point,
                    double objective);

}  // namespace foothold::io
