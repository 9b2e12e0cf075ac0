#include "mps/rows.hpp"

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
  if (type == 'n' && line.count == 6 && !std::isnan(parse_number(line[5]))) {
    source_.fail(line.text, "multiple objectives with priorities are not supported");
  }
  if (line.count < 2 || (line.count > 2 && !line[2].starts_with('$'))) {
    source_.fail(line.text, "expected a row's type and name, not " + quote(trim(line.text)));
  }
  const std::string_view name = line[1];
  if (!names_.insert(name).second) source_.fail(name, "a second row is called " + quote(name));
  if (type != 'n') {
    row_of_name_.push_back(size_of(constraints_));
    constraints_.push_back({type, name, {}, {}});
    return;
  }
  if (objective_name_.empty()) objective_name_ = name;
  row_of_name_.push_back(name == objective_name_ ? kObjective : kUnused);
  if (name != objective_name_)
    source_.warn(name, "is an N row but not the objective; it is unused");
}

void MpsRows::fail_on_unknown(std::string_view name) const {
  source_.fail(name, "the row " + quote(name) + " is not declared in ROWS");
}

void MpsRows::assign(std::optional<double>& target, double value, std::string_view name) {
  if (target && *target != value) source_.warn(name, "is given a second value; the last one holds");
  target = value;
}

void MpsRows::set_right_hand_side(std::string_view name, std::string_view number) {
  const Row row = find(name);
  const double value = read_number(source_, number);
  if (row >= 0) assign(constraints_[row].right_hand_side, as_bound(value), name);
  if (row != kObjective) return;
  assign(objective_right_hand_side_, read_finite_number(source_, number), name);
  if (value != 0)
    source_.warn(name, "is the objective: its constant is minus this right-hand side");
}

void MpsRows::set_range(std::string_view name, std::string_view number) {
  const Row row = find(name);
  const double value = read_number(source_, number);
  if (row >= 0) {
    assign(constraints_[row].range, as_bound(value), name);
  } else {
    source_.warn(name, "is an N row, so its range means nothing");
  }
}

void MpsRows::finish(Draft& draft) const {
  if (!objective_name_.empty() && find(objective_name_) != kObjective) {
    source_.fail(objective_name_, "OBJNAME names " + quote(objective_name_) + ", not an N row");
  }
  lp::LinearProgram& program = draft.program;
  program.offset = 0.0 - objective_right_hand_side_.value_or(0);
  program.row_lower.reserve(constraints_.size());
  program.row_upper.reserve(constraints_.size());
  draft.row_names.reserve(constraints_.size());
  for (const auto& [type, name, right_hand_side, range] : constraints_) {
    double lower = right_hand_side.value_or(0);
    double upper = lower;
    if (type == 'l') {
      lower = range ? upper - std::abs(*range) : -kInfinity;
    } else if (type == 'g') {
      upper = range ? lower + std::abs(*range) : kInfinity;
    } else if (range) {
      (*range < 0 ? lower : upper) += *range;
    }
    check_bounds(source_, name, lower, upper);
    program.add_row(lower, upper);
    draft.row_names.emplace_back(name);
  }
}

}  // namespace foothold::io
