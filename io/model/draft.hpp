#pragma once

#include <cmath>
#include <optional>
#include <string_view>
#include <vector>

#include "base/infinite_bounds.hpp"
#include "foothold/mip/model.hpp"
#include "model/origin.hpp"
#include "text/name_table.hpp"
#include "text/source.hpp"

namespace foothold::io {

using lp::as_bound;
using lp::kInfiniteBound;

inline constexpr std::size_t kWorkPerCopiedName = 10;
inline constexpr std::string_view kSecondBound = "is given a bound twice; the last one holds";

/// The direction that a word such as MAX or Minimise names.
[[nodiscard]] std::optional<mip::Sense> sense_named(std::string_view word);

/// A model as a file states it: what the readers of all formats fill in. Views point into the
/// source, for messages.
struct Draft {
  struct SetMember {
    Column column;
    double weight;
    std::string_view place;
  };
  struct Set {
    std::string_view name;
    int type;
    std::vector<SetMember> members;
  };
  struct Indicator {
    Row row;
    Column trigger;
    bool active_value;
    std::string_view place;
  };

  /// Costs have the file's own sign, indicator rows are among the rows, and a semi-continuous
  /// column has the bounds of its nonzero part.
  lp::LinearProgram program;
  mip::Sense sense = mip::Sense::minimize;
  std::string_view name;
  NameTable column_names;
  std::vector<std::string> row_names;
  std::vector<mip::ColumnType> column_types;
  std::vector<Column> semi_continuous;
  std::vector<Set> sets;
  std::vector<Indicator> indicators;
  Origin origin = Origin::unknown;
  bool has_stand_ins = false;  ///< By the word of a comment.

  /// The column of this name, and whether it is new: then continuous, nonnegative and free of cost.
  std::pair<Column, bool> column(std::string_view column_name) {
    const std::pair<Column, bool> found = column_names.insert(column_name);
    if (found.second) {
      program.cost.push_back(0);
      program.column_lower.push_back(0);
      program.column_upper.push_back(kInfinity);
      column_types.push_back(mip::ColumnType::continuous);
    }
    return found;
  }
};

[[noreturn]] void fail_on_infinite_bound(const Source& source, std::string_view place);

/// Refuses a lower bound of +∞, an upper bound of −∞, and what arithmetic on them left undefined.
inline void check_bounds(const Source& source, std::string_view place, double lower, double upper) {
  if (!(lower < kInfinity && upper > -kInfinity)) fail_on_infinite_bound(source, place);
}

[[nodiscard]] mip::Model finish(Draft draft, Source& source, Budget& budget);

}  // namespace foothold::io
