#include "writing/statement.hpp"

#include <algorithm>
#include <cmath>

#include "model/draft.hpp"
#include "model/stand_ins.hpp"
#include "text/number.hpp"

namespace foothold::io {
namespace {

void state_rows(Statement& statement, Dialect dialect, Budget& budget, const WarningHandler& warn) {
  const mip::Model& model = statement.model;
  std::vector<std::string> names;
  names.reserve(model.row_count() + model.indicators.size() + 1);
  for (Row row = 0; row < model.row_count(); ++row) names.push_back(model.row_name(row));
  for (const mip::IndicatorRow& row : model.indicators) names.push_back(row.name);
  const Index given = size_of(names);

  for (Row origin = 0; origin < given; ++origin) {
    Statement::StatedRow row{0, 0, origin};
    const mip::IndicatorRow* indicator = statement.indicator(row);
    row.lower = indicator != nullptr ? indicator->lower : model.relaxation.row_lower[origin];
    row.upper = indicator != nullptr ? indicator->upper : model.relaxation.row_upper[origin];
    const bool is_range =
        std::isfinite(row.lower) && std::isfinite(row.upper) && row.lower != row.upper;
    if (is_range && !dialect.holds_range(row.lower, row.upper)) {
      statement.rows.push_back({row.lower, kInfinity, origin});
      row = {-kInfinity, row.upper, origin, true};
      names.push_back(names[origin] + "_upper");
    }
    statement.rows.push_back(row);
  }
  names.emplace_back("obj");
  make_distinct(names, given, dialect.spelling, "row", budget, warn);

  Index next_half = given;
  for (const Statement::StatedRow& row : statement.rows) {
    statement.row_names.push_back(std::move(names[row.is_upper_half ? next_half++ : row.origin]));
  }
  statement.objective_name = names.back();
}

void state_columns(Statement& statement) {
  const mip::Model& model = statement.model;
  for (Column column = 0; column < model.column_count(); ++column) {
    statement.column_names.push_back(model.column_name(column));
    statement.columns.push_back(
        {model.relaxation.column_lower[column], model.relaxation.column_upper[column]});
  }
  for (const mip::SemiContinuous& semi : model.semi_continuous) {
    Statement::StatedColumn& column = statement.columns[semi.column];
    column = {std::max(column.lower, semi.lower), std::min(column.upper, semi.upper), true};
    if (column.lower > column.upper) column = {0, 0};
    // Programs disagree on a threshold of 0, and it says nothing.
    column.is_semi_continuous = column.lower > 0 || column.upper < 0;
  }
}

void warn_of_huge_bounds(const Statement& statement, const WarningHandler& warn) {
  const auto is_huge = [](const auto& sides) {
    return as_bound(sides.lower) != sides.lower || as_bound(sides.upper) != sides.upper;
  };
  if (warn && (std::ranges::any_of(statement.rows, is_huge) ||
               std::ranges::any_of(statement.columns, is_huge))) {
    warn("a finite bound of size 1e20 or more will be read as infinite");
  }
}

}  // namespace

Statement::Statement(const mip::Model& stated, Dialect dialect, Budget& budget,
                     const WarningHandler& warn)
    : model_with_stand_ins(with_stand_ins(stated)),
      model(model_with_stand_ins ? *model_with_stand_ins : stated),
      matrix_rows(model.relaxation.columns.transposed(model.row_count())),
      title(stated.name) {
  std::replace_if(
      title.begin(), title.end(), [](unsigned char c) { return c < ' '; }, ' ');
  state_columns(*this);
  make_distinct(column_names, stated.column_count(), dialect.spelling, "column", budget, warn);
  state_rows(*this, dialect, budget, warn);
  for (const mip::SpecialOrderedSet& set : model.ordered_sets) set_names.push_back(set.name);
  // Some spellings of MPS sets use colons too.
  make_distinct(set_names, set_names.size(), lp_spelling, "set", budget, warn);
  warn_of_huge_bounds(*this, warn);
}

void append_value(std::string& text, double value) {
  if (std::isfinite(value)) return append_number(text, value + 0.0);
  if (value < 0) text += '-';
  text += kWrittenInfinity;
}

}  // namespace foothold::io
