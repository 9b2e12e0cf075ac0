#pragma once

#include <optional>
#include <string>
#include <vector>

#include "foothold/io/errors.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"
#include "writing/names.hpp"

namespace foothold::io {

/// What a format can say.
struct Dialect {
  Spelling spelling;
  /// Whether one row can have these two finite, different sides.
  bool (*holds_range)(double lower, double upper);
};

/// A model as a file will state it, with valid and distinct names: what the writers of all formats
/// start from.
struct Statement {
  struct StatedRow {
    double lower;
    double upper;
    Row origin;                  ///< A row of the model, or row_count + k for its indicator row k.
    bool is_upper_half = false;  ///< Of a range whose lower side is the row before.
  };
  /// A semi-continuous column has the bounds of its nonzero part.
  struct StatedColumn {
    double lower;
    double upper;
    bool is_semi_continuous = false;
  };

  Statement(const mip::Model& stated, Dialect dialect, Budget& budget, const WarningHandler& warn);

  /// Null for an ordinary row.
  [[nodiscard]] const mip::IndicatorRow* indicator(const StatedRow& row) const {
    return row.origin < model.row_count() ? nullptr
                                          : &model.indicators[row.origin - model.row_count()];
  }
  [[nodiscard]] SparseView entries(const StatedRow& row) const {
    return indicator(row) != nullptr ? indicator(row)->entries.view() : matrix_rows[row.origin];
  }

  const std::optional<mip::Model> model_with_stand_ins;
  const mip::Model& model;
  SparseMatrix matrix_rows;
  std::vector<StatedRow> rows;
  std::vector<StatedColumn> columns;
  std::vector<std::string> row_names;  ///< One for each of `rows`.
  std::vector<std::string> column_names;
  std::vector<std::string> set_names;
  std::string objective_name;
  std::string title;  ///< The model's name, on one line.
};

[[nodiscard]] std::string format_mps(const mip::Model& model, Budget& budget,
                                     const WarningHandler& warn);
[[nodiscard]] std::string format_lp(const mip::Model& model, Budget& budget,
                                    const WarningHandler& warn);

/// Every reader takes this for infinity, whereas some refuse the word.
inline constexpr std::string_view kWrittenInfinity = "1e+30";
inline constexpr std::size_t kWorkPerWrittenNumber = 60;

/// A number or an infinite bound.
void append_value(std::string& text, double value);

}  // namespace foothold::io
