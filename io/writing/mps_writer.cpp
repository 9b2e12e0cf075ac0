// Free MPS whose fields keep to the fixed columns where they fit, and which relies on no default
// that solvers disagree on.

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/draft.hpp"
#include "model/stand_ins.hpp"
#include "text/words.hpp"
#include "writing/statement.hpp"

namespace foothold::io {
namespace {

/// A row's sides as a reader computes them: from `side`, and `range` away from it.
struct MpsSides {
  char type;
  double side;
  double range = 0;
  bool is_exact = true;
};

/// The other side is a rounded sum, so the range is sought among the neighbours of upper − lower.
/// Where their spacing is too wide to hit it, the row gets the next wider range.
MpsSides range_of(double lower, double upper) {
  const double width = upper - lower;
  const double wider = std::nextafter(width, kInfinity);
  for (const double range : {width, wider, std::nextafter(width, 0.0)}) {
    if (lower + range == upper) return {'G', lower, range};
    if (upper - range == lower) return {'L', upper, range};
  }
  if (std::abs(lower) < std::abs(upper)) {
    return {'G', lower, lower + width > upper ? width : wider, false};
  }
  return {'L', upper, upper - width < lower ? width : wider, false};
}

/// Readers drop a further N row, so a free row is an L row with no limit.
MpsSides sides_of(const Statement::StatedRow& row) {
  if (row.lower == row.upper) return {'E', row.lower};
  if (row.lower == -kInfinity) return {'L', row.upper};
  if (row.upper == kInfinity) return {'G', row.lower};
  return range_of(row.lower, row.upper);
}

bool holds_range(double lower, double upper) {
  return lower < upper && range_of(lower, upper).range < kInfiniteBound;
}

/// Readers know a line without its vector's name by its first word being one of `names`.
std::string vector_name(const std::string& stem, const std::vector<std::string>& names) {
  NameTable taken;
  for (const std::string& name : names) {
    if (name.starts_with(stem)) taken.insert(name);
  }
  std::string name = stem;
  for (int suffix = 2; taken.find(name) != kNone; ++suffix) name = stem + std::to_string(suffix);
  return name;
}

class MpsWriter {
 public:
  MpsWriter(const Statement& statement, Budget& budget)
      : statement_(statement), model_(statement.model), budget_(budget) {
    for (const Statement::StatedRow& row : statement.rows) sides_.push_back(sides_of(row));
  }

  std::string write(const WarningHandler& warn) && {
    text_ += "NAME          " + statement_.title + '\n';
    if (statement_.model_with_stand_ins) text_.append("* ").append(kStandInsComment) += '\n';
    if (model_.sense == mip::Sense::maximize) text_ += "OBJSENSE\n    MAX\n";
    write_rows();
    write_columns();
    write_sides();
    write_bounds();
    write_sets();
    write_indicators();
    text_ += "ENDATA\n";
    warn_of_changed_ranges(warn);
    return std::move(text_);
  }

 private:
  /// Starts a section if it turns out to have a line.
  void open(std::string_view section) { pending_section_ = section; }

  void write_line(std::string_view code, std::initializer_list<std::string_view> words,
                  std::optional<double> value = {}) {
    constexpr std::size_t kCodeWidth = 3;
    constexpr std::size_t kNameWidth = 8;
    if (!pending_section_.empty()) text_.append(std::exchange(pending_section_, {})) += '\n';
    text_.append(1, ' ').append(code).append(kCodeWidth - code.size(), ' ');
    std::size_t gap = 0;
    for (const std::string_view word : words) {
      text_.append(gap, ' ').append(word);
      gap = 2 + kNameWidth - std::min(word.size(), kNameWidth);
    }
    if (value) append_value(text_.append(gap, ' '), *value);
    text_ += '\n';
    charge(budget_, kWorkPerWrittenNumber);
  }

  void write_rows() {
    open("ROWS");
    write_line("N", {statement_.objective_name});
    for (Row row = 0; row < size_of(sides_); ++row) {
      write_line({&sides_[row].type, 1}, {statement_.row_names[row]});
    }
  }

  void write_marker(bool starts) {
    write_line(
        "", {"MARKER", "'MARKER'", starts ? "               'INTORG'" : "               'INTEND'"});
  }

  void write_columns() {
    // The model's own entries keep their order. Those of indicator rows and upper halves follow.
    std::vector<Row> stated_row(model_.row_count());
    SparseMatrix further;
    for (Row k = 0; k < size_of(statement_.rows); ++k) {
      const Statement::StatedRow& row = statement_.rows[k];
      const bool is_own = row.origin < model_.row_count() && !row.is_upper_half;
      if (is_own) stated_row[row.origin] = k;
      further.append(is_own ? SparseView() : statement_.entries(row));
    }
    further = further.transposed(model_.column_count());

    text_ += "COLUMNS\n";
    bool integer = false;
    for (Column column = 0; column < model_.column_count(); ++column) {
      if (model_.is_integer(column) != integer) write_marker(integer = !integer);
      const std::string& name = statement_.column_names[column];
      const double cost = model_.in_own_sense(model_.relaxation.cost[column]);
      const SparseView entries = model_.relaxation.columns[column];
      if (cost != 0 || entries.empty()) write_line("", {name, statement_.objective_name}, cost);
      for (const auto [row, value] : entries) {
        write_line("", {name, statement_.row_names[stated_row[row]]}, value);
      }
      for (const auto [row, value] : further[column])
        write_line("", {name, statement_.row_names[row]}, value);
    }
    if (integer) write_marker(false);
  }

  void write_sides() {
    const std::vector<std::string>& names = statement_.row_names;
    text_ += "RHS\n";
    std::string vector = vector_name("RHS1", names);
    for (Row row = 0; row < size_of(sides_); ++row) {
      if (sides_[row].side != 0) write_line("", {vector, names[row]}, sides_[row].side);
    }
    open("RANGES");
    vector = vector_name("RNG1", names);
    for (Row row = 0; row < size_of(sides_); ++row) {
      if (sides_[row].range != 0) write_line("", {vector, names[row]}, sides_[row].range);
    }
  }

  void write_bounds() {
    open("BOUNDS");
    const std::string vector = vector_name("BND1", statement_.column_names);
    for (Column column = 0; column < model_.column_count(); ++column) {
      const auto [lower, upper, is_semi_continuous] = statement_.columns[column];
      const bool integer = model_.is_integer(column);
      const auto write_bound = [&](std::string_view type, std::optional<double> value = {}) {
        write_line(type, {vector, statement_.column_names[column]}, value);
      };
      if (!is_semi_continuous && (lower == upper || (lower == -kInfinity && upper == kInfinity))) {
        lower == upper ? write_bound("FX", lower) : write_bound("FR");
        continue;
      }
      if (lower == -kInfinity) {
        write_bound("MI");
      } else if (lower != 0 || upper < 0) {
        write_bound("LO", lower);
      }
      if (is_semi_continuous) {
        write_bound("SC", upper);
      } else if (upper < kInfinity) {
        write_bound("UP", upper);
      } else if (integer) {
        write_bound("PL");
      }
    }
  }

  void write_sets() {
    open("SOS");
    for (Index k = 0; k < size_of(model_.ordered_sets); ++k) {
      const mip::SpecialOrderedSet& set = model_.ordered_sets[k];
      write_line(set.type == 1 ? "S1" : "S2", {statement_.set_names[k]});
      double weight = 0;
      for (const Column column : set.columns)
        write_line("", {statement_.column_names[column]}, ++weight);
    }
  }

  void write_indicators() {
    open("INDICATORS");
    for (Row row = 0; row < size_of(statement_.rows); ++row) {
      if (const mip::IndicatorRow* indicator = statement_.indicator(statement_.rows[row])) {
        write_line("IF", {statement_.row_names[row], statement_.column_names[indicator->trigger]},
                   indicator->active_value ? 1 : 0);
      }
    }
  }

  template <class IsMeant>
  void warn_of_rows(const WarningHandler& warn, IsMeant is_meant, const std::string& remark) const {
    Row first = kNone;
    Index count = 0;
    for (Row row = 0; row < size_of(sides_); ++row) {
      if (is_meant(row) && count++ == 0) first = row;
    }
    if (count == 0 || !warn) return;
    warn("no MPS range gives both sides of the row " + quote(statement_.row_names[first]) + remark +
         (count > 1 ? " (and " + std::to_string(count - 1) + " more like it)" : ""));
  }

  void warn_of_changed_ranges(const WarningHandler& warn) const {
    const auto is_inexact = [&](Row row) { return !sides_[row].is_exact; };
    const auto is_split = [&](Row row) {
      return row + 1 < size_of(sides_) && statement_.rows[row + 1].is_upper_half;
    };
    warn_of_rows(warn, is_inexact, " exactly, so one is wider in its last bit");
    warn_of_rows(warn, is_split, ", so it becomes two rows");
  }

  const Statement& statement_;
  const mip::Model& model_;
  Budget& budget_;
  std::vector<MpsSides> sides_;
  std::string text_;
  std::string_view pending_section_;
};

}  // namespace

std::string format_mps(const mip::Model& model, Budget& budget, const WarningHandler& warn) {
  const Statement statement(model, {mps_spelling, holds_range}, budget, warn);
  return MpsWriter(statement, budget).write(warn);
}

}  // namespace foothold::io
