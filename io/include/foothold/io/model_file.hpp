#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "foothold/io/errors.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"

namespace foothold::io {

/// Reads a model in fixed MPS, free MPS, CPLEX LP or AMPL's .nl format, plain or compressed with
/// gzip or bzip2. The content decides, not the file's name; the path "-" means standard input.
/// Warnings go to `warn`, and are kept in the model's `warnings`. A `sense` overrides the file's,
/// and a file that leaves its own in doubt needs one. Returns nothing if the budget ends first.
/// Throws InputError.
[[nodiscard]] std::optional<mip::Model> read_model(const std::string& path, Budget& budget,
                                                   const WarningHandler& warn = {},
                                                   std::optional<mip::Sense> sense = {});

/// The same without a limit.
[[nodiscard]] mip::Model read_model(const std::string& path, const WarningHandler& warn = {});
[[nodiscard]] mip::Model read_model(const std::string& path, mip::Sense sense,
                                    const WarningHandler& warn = {});

struct ModelFormat {
  enum class Syntax : std::uint8_t { mps, lp };
  enum class Compression : std::uint8_t { none, gzip, bzip2 };

  Syntax syntax = Syntax::mps;
  Compression compression = Compression::none;
};

/// From the ending .mps or .lp, which .gz or .bz2 may follow. Throws std::invalid_argument.
[[nodiscard]] ModelFormat format_named_by(const std::string& path);

/// The content of a model file. It reads back to the same model, except for what
/// `warn` is told, such as a name that the format forbids. Returns nothing if the budget ends
/// first. Throws std::invalid_argument for an invalid model.
[[nodiscard]] std::optional<std::string> format_model(const mip::Model& model, ModelFormat format,
                                                      Budget& budget,
                                                      const WarningHandler& warn = {});

/// Replaces the file atomically, in the format that its name asks for. Throws OutputError, or
/// std::invalid_argument for an unknown ending or an invalid model.
void write_model(const std::string& path, const mip::Model& model, const WarningHandler& warn = {});

}  // namespace foothold::io
