#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "foothold/lp/linear_program.hpp"

namespace foothold::mip {

enum class Sense : std::int8_t { minimize = 1, maximize = -1 };

enum class ColumnType : std::uint8_t { continuous, integer };

/// The column is zero or lies in [lower, upper]; it is semi-integer if its type is `integer`.
struct SemiContinuous {
  Column column = kNone;
  double lower = 0;
  double upper = kInfinity;
};

/// At most `type` (1 or 2) of the columns are nonzero, and two must be neighbours in the list.
struct SpecialOrderedSet {
  std::string name;
  int type = 1;
  std::vector<Column> columns;
};

/// lower ≤ entriesᵀx ≤ upper must hold whenever the binary column `trigger` equals `active_value`.
struct IndicatorRow {
  std::string name;
  Column trigger = kNone;
  bool active_value = true;
  SparseVector entries;
  double lower = -kInfinity;
  double upper = kInfinity;
};

/// A mixed-integer program.
struct Model {
  /// Always a minimization: for a model that maximizes, it holds the negated costs and offset.
  /// It leaves out the indicator rows, and the bounds of a semi-continuous column include zero.
  lp::LinearProgram relaxation;
  Sense sense = Sense::minimize;
  std::vector<ColumnType> column_types;
  std::vector<SemiContinuous> semi_continuous;
  std::vector<SpecialOrderedSet> ordered_sets;
  std::vector<IndicatorRow> indicators;

  std::string name;
  std::vector<std::string> column_names;  ///< One for each column, or empty.
  std::vector<std::string> row_names;     ///< One for each row, or empty.
  /// "FILE:LINE: CAUSE" wherever the model's file could be understood in more than one way.
  std::vector<std::string> warnings{};

  [[nodiscard]] Index row_count() const { return relaxation.row_count(); }
  [[nodiscard]] Index column_count() const { return relaxation.column_count(); }
  [[nodiscard]] bool is_integer(Column column) const {
    return column_types[column] == ColumnType::integer;
  }
  /// True if rows, bounds and integrality are not the whole model.
  [[nodiscard]] bool has_disjunctions() const {
    return !semi_continuous.empty() || !ordered_sets.empty() || !indicators.empty();
  }

  /// The given name, or one made from the index.
  [[nodiscard]] std::string column_name(Column column) const;
  [[nodiscard]] std::string row_name(Row row) const;

  /// Turns a value of the relaxation's objective into one of the model's own, or back.
  [[nodiscard]] double in_own_sense(double objective) const {
    return sense == Sense::minimize ? objective : 0.0 - objective;
  }
  /// Optimizes the same objective function in this direction.
  void set_sense(Sense new_sense);
};

}  // namespace foothold::mip
