#include "nl/nl_reader.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "base/work_costs.hpp"
#include "model/draft.hpp"
#include "model/matrix_builder.hpp"
#include "nl/nl_cursor.hpp"
#include "nl/nl_names.hpp"

namespace foothold::io {
namespace {

constexpr std::size_t kWorkPerNlLine = 12;
constexpr double kNotGiven = kInfinity;

/// A segment opens with a letter, and holds one part of the model. They may come in any order.
class NlReader {
 public:
  NlReader(Source& source, const NlHeader& header, mip::Model& model, Budget& budget)
      : source_(source),
        header_(header),
        cursor_(source, header.size, header.byte_order),
        budget_(budget),
        model_(model),
        program_(model.relaxation),
        has_constant_(header.rows),
        has_entries_(header.rows) {
    program_.cost.resize(header.columns);
    rows_.reserve(header.matrix_entries);
  }

  /// Returns the initial values.
  SparseVector read() {
    while (!cursor_.at_end()) read_segment();
    check_completeness();
    set_matrix();
    set_types();
    move_constants();
    add_ordered_sets();
    model_.set_sense(sense_.value_or(mip::Sense::minimize));
    SparseVector initial_values;
    for (Column column = 0; column < size_of(initial_values_); ++column) {
      if (std::isfinite(initial_values_[column])) {
        initial_values.add(column, initial_values_[column]);
      }
    }
    return initial_values;
  }

 private:
  struct Constant {
    Row row;
    double value;
    std::string_view place;
  };

  void end_line() {
    cursor_.end_line();
    charge(budget_, kWorkPerNlLine);
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    cursor_.fail(cause + "; foothold solves only linear models");
  }

  /// Calls `take(index)` for each of the lines that a count announces; it reads the value.
  template <class Take>
  Index read_list(Index count, Index end, const char* what, Take take) {
    end_line();
    for (Index k = 0; k < count; ++k) {
      take(cursor_.below(end, what));
      end_line();
    }
    return count;
  }

  void read_segment() {
    switch (cursor_.letter()) {
      case 'C': return read_row_constant();
      case 'O': return read_objective();
      case 'J': return read_row_entries();
      case 'G': return read_objective_entries();
      case 'r': return read_bounds(header_.rows, program_.row_lower, program_.row_upper);
      case 'b': return read_bounds(header_.columns, program_.column_lower, program_.column_upper);
      case 'x': return read_initial_values();
      case 'S': return read_suffix();
      case 'd': return skip_duals();
      case 'k':
      case 'K': return skip_column_lengths();
      case 'V': refuse("the model has a nonlinear or shared expression (a defined variable)");
      case 'F': refuse("the model calls an imported function");
      case 'L': refuse("the model has a logical constraint");
      default: cursor_.fail(quote(cursor_.place()) + " does not open a segment of a .nl file");
    }
  }

  /// The nonlinear part of a row or an objective, if it is a mere number.
  std::optional<double> read_constant() {
    end_line();
    switch (cursor_.letter()) {
      case 'n': return cursor_.finite_number();
      case 'l': return cursor_.integer();
      case 's': return cursor_.short_integer();
      case 'o':
      case 'v':
      case 'f': return std::nullopt;
      default: cursor_.fail(quote(cursor_.place()) + " does not open an expression");
    }
  }

  Row read_row(std::vector<bool>& seen) {
    const Row row = cursor_.below(header_.rows, "constraint");
    if (seen[row]) cursor_.fail("the constraint " + quote(model_.row_name(row)) + " is repeated");
    seen[row] = true;
    return row;
  }

  void read_row_constant() {
    const Row row = read_row(has_constant_);
    const std::optional<double> constant = read_constant();
    if (!constant) refuse("the constraint " + quote(model_.row_name(row)) + " is nonlinear");
    if (*constant != 0) constants_.push_back({row, *constant, cursor_.place()});
    end_line();
  }

  void read_objective() {
    const bool is_first = cursor_.below(header_.objectives, "objective") == 0;
    if (is_first && sense_) cursor_.fail("the objective is repeated");
    const bool maximizes = cursor_.below(2, "sense") == 1;
    const std::optional<double> constant = read_constant();
    if (!constant) refuse(is_first ? "the objective is nonlinear" : "an objective is nonlinear");
    end_line();
    if (!is_first) return;
    sense_ = maximizes ? mip::Sense::maximize : mip::Sense::minimize;
    program_.offset = *constant;
  }

  [[noreturn]] void fail_on_repeated(Column column) const {
    cursor_.fail("the variable " + quote(model_.column_name(column)) + " is listed twice");
  }

  Index read_entry_count(Index read, Index declared) {
    const Index count = cursor_.count();
    if (count > declared - read) cursor_.fail("there are more nonzeros than the header declares");
    return count;
  }

  void read_row_entries() {
    listed_rows_.push_back(read_row(has_entries_));
    const Index count = read_entry_count(matrix_entries_, header_.matrix_entries);
    matrix_entries_ += read_list(count, header_.columns, "variable", [&](Column column) {
      if (!rows_.add(column, cursor_.finite_number())) fail_on_repeated(column);
    });
    rows_.close_vector();
  }

  void read_objective_entries() {
    const bool is_first = cursor_.below(header_.objectives, "objective") == 0;
    const Index count = read_entry_count(objective_entries_, header_.objective_entries);
    objective_entries_ += read_list(count, header_.columns, "variable", [&](Column column) {
      const double value = cursor_.finite_number();
      if (is_first && std::exchange(program_.cost[column], value) != 0) fail_on_repeated(column);
    });
  }

  void read_bounds(Index count, std::vector<double>& lower, std::vector<double>& upper) {
    if (!lower.empty()) cursor_.fail("the segment " + quote(cursor_.place()) + " is repeated");
    end_line();
    lower.assign(count, -kInfinity);
    upper.assign(count, kInfinity);
    for (Index k = 0; k < count; ++k) {
      const char kind = cursor_.letter();
      if (kind == '5') refuse("the model has a complementarity constraint");
      if (kind < '0' || kind > '4') cursor_.fail(quote(cursor_.place()) + " is no kind of bound");
      if (kind == '0' || kind == '2' || kind == '4') lower[k] = as_bound(cursor_.number());
      if (kind == '0' || kind == '1') upper[k] = as_bound(cursor_.number());
      if (kind == '4') upper[k] = lower[k];
      check_range(cursor_.place(), lower[k], upper[k]);
      end_line();
    }
  }

  void check_range(std::string_view place, double lower, double upper) const {
    if (lower == kInfinity || upper == -kInfinity) {
      source_.fail(place, "a value is required to be infinite (from 1e20 on, bounds are)");
    }
  }

  void read_initial_values() {
    initial_values_.resize(header_.columns, kNotGiven);
    read_list(cursor_.count(), header_.columns, "variable",
              [&](Column column) { initial_values_[column] = cursor_.number_or_nan(); });
  }

  void skip_duals() {
    read_list(cursor_.count(), header_.rows, "constraint",
              [&](Row) { static_cast<void>(cursor_.number()); });
  }

  void skip_column_lengths() {
    for (Index left = cursor_.count(); left > 0; --left) {
      end_line();
      static_cast<void>(cursor_.count());
    }
    end_line();
  }

  /// The two low bits of a suffix's kind say what it belongs to, and the next that it is real.
  void read_suffix() {
    const Index kind = cursor_.count();
    const Index count = cursor_.count();
    const std::string_view name = cursor_.name();
    const Index owner = kind & 3;
    std::vector<double>* kept = nullptr;
    if (owner == 0 && name == "sosno") kept = &set_numbers_;
    if (owner == 0 && name == "ref") kept = &set_weights_;
    if (kept != nullptr) kept->resize(header_.columns);
    const std::array<Index, 4> ends{header_.columns, kMaxNlCount, header_.objectives, 1};
    read_list(count, ends[owner], "index", [&](Index index) {
      const double value = (kind & 4) != 0 ? cursor_.number() : cursor_.integer();
      if (kept != nullptr) (*kept)[index] = value;
    });
  }

  void check_completeness() const {
    const auto require = [&](bool is_there, const std::string& what) {
      if (!is_there) source_.fail(source_.end(), "the file is cut off: it lacks " + what);
    };
    require(sense_ || header_.objectives == 0, "the objective");
    require(program_.row_count() == header_.rows, "the bounds of the constraints");
    require(size_of(program_.column_lower) == header_.columns, "the bounds of the variables");
    require(matrix_entries_ == header_.matrix_entries, "nonzeros of the constraints");
    require(objective_entries_ == header_.objective_entries, "nonzeros of the objective");
    if (header_.has_nonlinear_integers) {
      source_.fail(source_.text(), "the header declares nonlinear variables, but there are none");
    }
  }

  void set_matrix() {
    program_.columns = std::move(rows_).finish().transposed(header_.columns);
    for (Row& row : program_.columns.indices) row = listed_rows_[row];
    charge(budget_, work::kTest * program_.columns.indices.size());
  }

  void set_types() {
    const Column first_general = header_.columns - header_.generals;
    const Column first_binary = first_general - header_.binaries;
    model_.column_types.assign(first_binary, mip::ColumnType::continuous);
    model_.column_types.resize(header_.columns, mip::ColumnType::integer);
    for (Column column = first_binary; column < first_general; ++column) {
      program_.column_lower[column] = std::max(program_.column_lower[column], 0.0);
      program_.column_upper[column] = std::min(program_.column_upper[column], 1.0);
    }
  }

  void move_constants() {
    for (const auto& [row, value, place] : constants_) {
      program_.row_lower[row] = as_bound(program_.row_lower[row] - value);
      program_.row_upper[row] = as_bound(program_.row_upper[row] - value);
      check_range(place, program_.row_lower[row], program_.row_upper[row]);
    }
  }

  /// Variables with the same `sosno` form a set, of type 2 if that is negative; `ref` orders them.
  void add_ordered_sets() {
    std::map<double, std::vector<Column>> members;
    for (Column column = 0; column < size_of(set_numbers_); ++column) {
      if (set_numbers_[column] != 0) members[set_numbers_[column]].push_back(column);
      charge(budget_, kWorkPerNlLine);
    }
    set_weights_.resize(set_numbers_.size());
    for (auto& [number, columns] : members) {
      const auto weight = [&](Column column) { return set_weights_[column]; };
      std::ranges::stable_sort(columns, {}, weight);
      const auto tie = std::ranges::adjacent_find(columns, {}, weight);
      if (number < 0 && columns.size() > 2 && tie != columns.end()) {
        source_.fail(source_.text(),
                     "the order of an SOS2 set is undefined: " + quote(model_.column_name(tie[0])) +
                         " and " + quote(model_.column_name(tie[1])) + " have the same 'ref'");
      }
      const std::string name = "sos" + std::to_string(model_.ordered_sets.size() + 1);
      model_.ordered_sets.push_back({name, number < 0 ? 2 : 1, std::move(columns)});
    }
  }

  Source& source_;
  const NlHeader& header_;
  NlCursor cursor_;
  Budget& budget_;
  mip::Model& model_;
  lp::LinearProgram& program_;

  std::optional<mip::Sense> sense_;
  MatrixBuilder rows_;            // In the file's order,
  std::vector<Row> listed_rows_;  // which is this.
  std::vector<Constant> constants_;
  std::vector<bool> has_constant_;
  std::vector<bool> has_entries_;
  Index matrix_entries_ = 0;
  Index objective_entries_ = 0;
  // By column, or empty.
  std::vector<double> initial_values_;
  std::vector<double> set_numbers_;
  std::vector<double> set_weights_;
};

}  // namespace

NlModel read_nl(Source& source, const NlHeader& header, const std::string& path, Budget& budget,
                const WarningHandler& warn) {
  NlModel read;
  read_nl_names(path, header, read.model, budget, warn);
  read.initial_values = NlReader(source, header, read.model, budget).read();
  return read;
}

}  // namespace foothold::io
