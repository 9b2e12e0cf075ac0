#include "mps/bounds.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "text/number.hpp"

namespace foothold::io {
namespace {

/// What a type of bound does to one side of a column.
enum class Side { kept, value, infinite, binary };

struct BoundType {
  std::string_view code;
  Side lower;
  Side upper;
  bool integer = false;
  bool semi_continuous = false;

  [[nodiscard]] bool needs_value() const {
    return (lower == Side::value || upper == Side::value) && !semi_continuous;
  }
};

constexpr std::array<BoundType, 11> kBoundTypes{{
    {"up", Side::kept, Side::value},
    {"lo", Side::value, Side::kept},
    {"bv", Side::binary, Side::binary, true},
    {"fx", Side::value, Side::value},
    {"fr", Side::infinite, Side::infinite},
    {"mi", Side::infinite, Side::kept},
    {"pl", Side::kept, Side::infinite},
    {"li", Side::value, Side::kept, true},
    {"ui", Side::kept, Side::value, true},
    {"sc", Side::kept, Side::value, false, true},
    {"si", Side::kept, Side::value, true, true},
}};

const BoundType& bound_type(std::string_view code, const Source& source) {
  for (const BoundType& type : kBoundTypes) {
    if (spells(code, type.code)) return type;
  }
  if (spells(code, "pi")) source.fail(code, "partial integers (bound type PI) are not supported");
  source.fail(code, "unknown bound type " + quote(code));
}

/// After the column's name, a dollar sign starts a comment.
int words_before_comment(const Line& line) {
  for (int k = 3; k < line.count; ++k) {
    if (line[k].starts_with('$')) return k;
  }
  return line.count;
}

}  // namespace

int MpsBounds::column_word(const Line& line, bool needs_value) const {
  const int count = words_before_comment(line);
  if (count > 4 || count < (needs_value ? 3 : 2)) {
    source_.fail(line.text, "expected a bound's type, vector, column and value, not " +
                                quote(trim(line.text)));
  }
  if (count != 3) return count == 4 ? 2 : 1;
  const bool ends_in_value = !std::isnan(parse_number(line[2]));
  if (needs_value && !ends_in_value && draft_.column_names.find(line[2]) != kNone) {
    source_.fail(line.text, "the bound on " + quote(line[2]) + " has no value");
  }
  return needs_value || (ends_in_value && draft_.column_names.find(line[2]) == kNone) ? 1 : 2;
}

void MpsBounds::read(const Line& line) {
  const BoundType& type = bound_type(line[0], source_);
  const int word = column_word(line, type.needs_value());
  const Column column = previous_ = columns_.find(line[word], previous_ + 1);
  const double value = word + 1 < words_before_comment(line)
                           ? as_bound(read_number(source_, line[word + 1]))
                           : kInfinity;
  if (!vector_.accepts(word == 2 ? line[1] : std::string_view(), source_)) return;

  given_.resize(draft_.column_names.size());
  double& lower = draft_.program.column_lower[column];
  double& upper = draft_.program.column_upper[column];
  Given& given = given_[column];
  const auto set = [&](double& bound, bool& is_given, double stated) {
    if (std::exchange(is_given, true) && bound != stated) {
      const bool keeps_first = draft_.origin == Origin::gurobi && !type.semi_continuous;
      source_.warn(line[word], keeps_first ? "is given a bound twice; to Gurobi the first one holds"
                                           : kSecondBound);
      if (keeps_first) return;
    }
    bound = stated;
  };
  if (type.lower == Side::binary) {
    // Gurobi and Xpress write a fixed binary as FX, then BV.
    if (draft_.origin == Origin::unknown &&
        ((given.lower && lower != 0) || (given.upper && upper != 1))) {
      source_.warn(line[word], "is given a bound twice; before BV, the tighter one holds");
    }
    lower = std::max(lower, 0.0);
    upper = std::min(upper, 1.0);
    given = {true, true};
  } else {
    if (type.lower != Side::kept)
      set(lower, given.lower, type.lower == Side::value ? value : -kInfinity);
    if (type.upper != Side::kept)
      set(upper, given.upper, type.upper == Side::value ? value : kInfinity);
  }
  check_bounds(source_, line[word], lower, upper);
  if (type.integer) draft_.column_types[column] = mip::ColumnType::integer;
  if (type.semi_continuous) draft_.semi_continuous.push_back(column);
}

/// Xpress leaves out a threshold of 1, and Gurobi one of 0.
void MpsBounds::set_default_thresholds() {
  const Origin origin = draft_.origin;
  for (const Column column : draft_.semi_continuous) {
    if (given_[column].lower || draft_.program.column_upper[column] < 0) continue;
    if (origin == Origin::xpress || origin == Origin::cplex || origin == Origin::scip) {
      draft_.program.column_lower[column] = 1;
    } else if (origin == Origin::unknown) {
      source_.warn(
          draft_.column_names[column],
          "is semi-continuous with no LO bound, so that is 0; CPLEX, Xpress and SCIP would take 1");
    }
  }
}

void MpsBounds::finish() {
  lp::LinearProgram& program = draft_.program;
  given_.resize(program.column_count());
  set_default_thresholds();
  const bool keeps_zero = draft_.origin == Origin::glpk || draft_.origin == Origin::scip ||
                          draft_.origin == Origin::pulp || draft_.origin == Origin::highs;
  for (Column column = 0; column < program.column_count(); ++column) {
    if (given_[column].lower) continue;
    const std::string_view name = draft_.column_names[column];
    if (program.column_upper[column] < 0 && keeps_zero) {
      source_.warn(name, "has a negative upper bound, and its lower bound stays 0");
    } else if (program.column_upper[column] < 0) {
      program.column_lower[column] = -kInfinity;
      source_.warn(name, "has only a negative upper bound, so its lower bound is minus infinity");
    } else if (!given_[column].upper && draft_.column_types[column] == mip::ColumnType::integer) {
      program.column_upper[column] = 1;
      source_.warn(name, "is marked as integer and has no bounds, so it is binary");
    }
  }
}

}  // namespace foothold::io
