#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "foothold/lp/sparse_matrix.hpp"
#include "text/source.hpp"

namespace foothold::io {

/// No count in a .nl file may be larger, so that the sum of two fits an Index.
inline constexpr Index kMaxNlCount = 1'000'000'000;

/// The ten lines of text that open every .nl file (Gay 2005, "Writing .nl Files").
struct NlHeader {
  /// The byte order of the segments; nothing if they are text.
  std::optional<std::endian> byte_order;
  std::size_t size = 0;  ///< In bytes.

  // The modelling system expects these back in the answer.
  std::vector<Index> options;
  std::optional<double> bound_tolerance;

  Index columns = 0;
  Index rows = 0;
  Index objectives = 0;
  Index binaries = 0;  ///< These come just before the general integers.
  Index generals = 0;  ///< These are the last columns.
  Index matrix_entries = 0;
  Index objective_entries = 0;
  bool has_nonlinear_integers = false;
  bool has_row_names = false;
  bool has_column_names = false;
};

/// Whether the first two lines are those of a .nl file; `is_binary_nl` also asks for its kind.
[[nodiscard]] bool is_nl(std::string_view content);
[[nodiscard]] bool is_binary_nl(std::string_view content);

/// Refuses counts that the rest of the file is too short for, so they are safe to allocate.
[[nodiscard]] NlHeader read_nl_header(Source& source);

}  // namespace foothold::io
