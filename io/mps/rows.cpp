#include "mps/rows.hpp"

#include <utility>

#include "text/number.hpp"

namespace foothold::io {

void MpsRows::choose_objective(std::string_view name) {
  if (!objective_name_.empty()) source_.fail(name, "OBJNAME must come once, and before ROWS");
  objective_name_ = name;
}

void MpsRows::declare(const Line& line) {
  const char type = line[0].size() == 1 ? to_lower(line[0][0]) : '?';
  if (type != 'n' && type != 'l' && type != 'g' && type != 'e') {
    source_.fail(line[0], "unknown row type " + quote(line[0]) + "; expected N, L, G or E");
  }
  if (type == 'n' && line.count >= 6 && !std::isnan(parse_number(line[2])) &&
      !std::isnan(parse_number(line[5]))) {
    source_.fail(line.text, "multiple objectives with priorities are not supported");
  }
  if (line.count < 2 || (line.count > 2 && !line[2].starts_with('$'))) {
    source_.fail(line.text, "expected a row's type and name, not " + quote(trim(line.text)));
  }
  const std::string_view name = line[1];
  source_.check_name(name);
  names_.append(name);
  if (type != 'n') {
    row_of_name_.push_back(size_of(types_));
    types_.push_back(type);
    return;
  }
  if (objective_name_.empty()) objective_name_ = name;
  row_of_name_.push_back(name == objective_name_ ? kObjective : kUnused);
  if (name != objective_name_)
    source_.warn(name, "is an N row but not the objective; it is unused");
}

void MpsRows::close(Budget& budget) {
  if (const Index repeat = names_.index_appended(budget); repeat != kNone) {
    source_.fail(names_[repeat], "a second row is called " + quote(names_[repeat]));
  }
  right_hand_sides_.resize(types_.size(), kNotGiven);
  ranges_.resize(types_.size(), kNotGiven);
}

void MpsRows::find_all(std::span<const std::string_view> names, std::span<Row> rows) const {
  names_.find_all(names, rows);
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (rows[k] == kNone) fail_on_unknown(names[k]);
    rows[k] = row_of_name_[rows[k]];
  }
}

Row MpsRows::find_next(std::string_view name) {
  previous_name_ = names_.find(name, previous_name_ + 1);
  if (previous_name_ == kNone) fail_on_unknown(name);
  return row_of_name_[previous_name_];
}

void MpsRows::fail_on_unknown(std::string_view name) const {
  source_.fail(name, "the row " + quote(name) + " is not declared in ROWS");
}

void MpsRows::assign(double& target, double value, std::string_view name) {
  if (!std::isnan(target) && target != value) {
    source_.warn(name, "is given a second value; the last one holds");
  }
  target = value;
}

void MpsRows::set_right_hand_side(std::string_view name, std::string_view number) {
  const Row row = find_next(name);
  const double value = read_number(source_, number);
  if (row >= 0) assign(right_hand_sides_[row], as_bound(value), name);
  if (row != kObjective) return;
  assign(objective_right_hand_side_, read_finite_number(source_, number), name);
  objective_side_place_ = name;
}

void MpsRows::set_range(std::string_view name, std::string_view number) {
  const Row row = find_next(name);
  const double value = read_number(source_, number);
  if (row >= 0) {
    assign(ranges_[row], as_bound(value), name);
  } else {
    source_.warn(name, "is an N row, so its range means nothing");
  }
}

void MpsRows::finish(Draft& draft, Budget& budget) && {
  if (!objective_name_.empty() && find(objective_name_) != kObjective) {
    source_.fail(objective_name_, "OBJNAME names " + quote(objective_name_) + ", not an N row");
  }
  lp::LinearProgram& program = draft.program;
  if (const double side = objective_right_hand_side_; !std::isnan(side) && side != 0) {
    program.offset = draft.origin == Origin::glpk ? side : -side;
    if (draft.origin == Origin::unknown) {
      source_.warn(objective_side_place_,
                   "is the objective: its constant is minus this right-hand side");
    }
  }
  // The bounds take the place of the values that they come from.
  program.row_lower = std::move(right_hand_sides_);
  program.row_upper = std::move(ranges_);
  draft.row_names.reserve(types_.size());
  for (Index number = 0; number < names_.size(); ++number) {
    const Row row = row_of_name_[number];
    if (row < 0) continue;
    double& lower = program.row_lower[row];
    double& upper = program.row_upper[row];
    const double range = upper;
    const bool has_range = !std::isnan(range);
    upper = lower = std::isnan(lower) ? 0 : lower;
    if (types_[row] == 'l') {
      lower = has_range ? upper - std::abs(range) : -kInfinity;
    } else if (types_[row] == 'g') {
      upper = has_range ? lower + std::abs(range) : kInfinity;
    } else if (has_range) {
      (range < 0 ? lower : upper) += range;
    }
    check_bounds(source_, names_[number], lower, upper);
    draft.row_names.emplace_back(names_[number]);
    charge(budget, kWorkPerCopiedName);
  }
}

}  // namespace foothold::io
