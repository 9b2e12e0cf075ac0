// An MPS basis file lists how a basis differs from the slack basis with all columns at their lower
// bounds:
//   XU|XL column row   the column is basic, and the row's activity is at its upper or lower bound
//   UL|LL column       the column is at its upper or lower bound

#include "foothold/io/basis_file.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "basis/highs_basis.hpp"
#include "bytes/output_file.hpp"
#include "model/stand_ins.hpp"
#include "mps/layout.hpp"
#include "solution/model_names.hpp"
#include "solution/xpress_names.hpp"
#include "writing/names.hpp"

namespace foothold::io {
namespace {

using lp::BasisStatus;

constexpr std::size_t kFixedNameWidth = 8;

bool fits_fixed_field(const std::string& name) {
  return !name.empty() && name.size() <= kFixedNameWidth && trim(name).size() == name.size() &&
         std::none_of(name.begin(), name.end(), [](char c) { return c != ' ' && is_blank(c); });
}

std::string as_it_is(std::string_view name) { return std::string(name); }

std::string as_one_word(std::string_view name) {
  return name.empty() ? "_" : with_underscores(name);
}

/// The distinct names under which a basis is written. Only the fixed layout can hold spaces, so
/// blanks become underscores unless all names fit into its fields.
struct WrittenNames {
  explicit WrittenNames(const mip::Model& model) {
    columns.reserve(model.column_count());
    rows.reserve(model.row_count());
    for (Column j = 0; j < model.column_count(); ++j) columns.push_back(model.column_name(j));
    for (Row i = 0; i < model.row_count(); ++i) rows.push_back(model.row_name(i));
    const bool is_fixed = std::all_of(columns.begin(), columns.end(), fits_fixed_field) &&
                          std::all_of(rows.begin(), rows.end(), fits_fixed_field);
    const Spelling spelling = is_fixed ? as_it_is : as_one_word;
    Budget unlimited;
    make_distinct(columns, columns.size(), spelling, "column", unlimited, {});
    make_distinct(rows, rows.size(), spelling, "row", unlimited, {});
  }

  std::vector<std::string> columns;
  std::vector<std::string> rows;
};

Index find_in_any(const ModelNames& own, const ModelNames& written, XpressNames& escaped,
                  std::string_view name) {
  if (const Index index = own.find(name); index != kNone) return index;
  const Index index = written.find(name);
  return index != kNone ? index : own.find(escaped.own_spelling(name));
}

/// The bound that is asked for, or else the one that exists.
BasisStatus resting_place(bool at_upper, double lower, double upper) {
  if (upper < kInfinity && (at_upper || lower == -kInfinity)) return BasisStatus::at_upper;
  return lower > -kInfinity ? BasisStatus::at_lower : BasisStatus::between;
}

void rest_on_existing_bounds(std::vector<BasisStatus>& statuses, const std::vector<double>& lower,
                             const std::vector<double>& upper) {
  for (std::size_t k = 0; k < statuses.size(); ++k) {
    if (statuses[k] == BasisStatus::basic) continue;
    statuses[k] = resting_place(statuses[k] == BasisStatus::at_upper, lower[k], upper[k]);
  }
}

class BasisReader {
 public:
  BasisReader(const Source& source, const mip::Model& model)
      : source_(source),
        program_(model.relaxation),
        columns_(ModelNames::of_columns(model)),
        rows_(ModelNames::of_rows(model)),
        written_(model),
        written_columns_(ModelNames::of(written_.columns)),
        written_rows_(ModelNames::of(written_.rows)),
        escaped_columns_(model.column_names),
        escaped_rows_(model.row_names) {
    basis_.rows.assign(model.row_count(), BasisStatus::basic);
    for (Column column = 0; column < model.column_count(); ++column) {
      basis_.columns.push_back(column_status(column, false));
    }
  }

  lp::Basis read(Layout layout, Budget& budget) && {
    LineScanner scanner(source_, budget);
    while (Line* const next = scanner.next()) {
      Line& line = *next;
      escaped_columns_.read_comment(line);
      escaped_rows_.read_comment(line);
      if (line[0].starts_with('*') || spells(line[0], "name")) continue;
      if (spells(line[0], "endata")) return std::move(basis_);
      if (layout == Layout::fixed) split_fixed_fields(line, source_);
      read_record(line);
    }
    source_.fail(source_.end(), "the file ends before ENDATA");
  }

 private:
  [[nodiscard]] BasisStatus column_status(Column column, bool at_upper) const {
    return resting_place(at_upper, program_.column_lower[column], program_.column_upper[column]);
  }

  /// Some solvers add values after the names.
  void read_record(const Line& line) {
    const bool exchange = spells_any(line[0], {"xu", "xl"});
    if (line.count < (exchange ? 3 : 2) || !(exchange || spells_any(line[0], {"ul", "ll"}))) {
      source_.fail(line.text,
                   "expected XU or XL with a column and a row, or UL or LL with a "
                   "column, not " +
                       quote(trim(line.text)));
    }
    const bool at_upper = spells_any(line[0], {"xu", "ul"});
    const Column column = find_in_any(columns_, written_columns_, escaped_columns_, line[1]);
    if (column == kNone && !exchange && program_.offset != 0 && names_constant_column(line[1])) {
      return;  // The writers' stand-in.
    }
    if (column == kNone) source_.fail(line[1], quote(line[1]) + " is not a column of the model");
    if (basis_.columns[column] == BasisStatus::basic) {
      source_.fail(line[1], "the column " + quote(line[1]) + " is listed twice");
    }
    basis_.columns[column] = exchange ? BasisStatus::basic : column_status(column, at_upper);
    if (!exchange) return;
    const Row row = find_in_any(rows_, written_rows_, escaped_rows_, line[2]);
    if (row == kNone) source_.fail(line[2], quote(line[2]) + " is not a row of the model");
    if (basis_.rows[row] != BasisStatus::basic) {
      source_.fail(line[2], "the row " + quote(line[2]) + " is listed twice");
    }
    basis_.rows[row] = resting_place(at_upper, program_.row_lower[row], program_.row_upper[row]);
  }

  const Source& source_;
  const lp::LinearProgram& program_;
  ModelNames columns_;
  ModelNames rows_;
  WrittenNames written_;
  ModelNames written_columns_;
  ModelNames written_rows_;
  XpressNames escaped_columns_;
  XpressNames escaped_rows_;
  lp::Basis basis_;
};

Index count_basic(const std::vector<BasisStatus>& statuses) {
  return static_cast<Index>(std::count(statuses.begin(), statuses.end(), BasisStatus::basic));
}

}  // namespace

std::optional<lp::Basis> read_basis(const std::string& path, const mip::Model& model,
                                    Budget& budget) {
  try {
    Source source(path, budget);
    if (is_highs_basis(source.text())) {
      const lp::LinearProgram& program = model.relaxation;
      lp::Basis basis = read_highs_basis(source, model, budget);
      rest_on_existing_bounds(basis.columns, program.column_lower, program.column_upper);
      rest_on_existing_bounds(basis.rows, program.row_lower, program.row_upper);
      return basis;
    }
    return read_in_either_layout(
        source, [&](Layout layout) { return BasisReader(source, model).read(layout, budget); });
  } catch (const Interrupted&) {
    return std::nullopt;
  }
}

std::string format_basis(const mip::Model& model, const lp::Basis& basis) {
  if (size_of(basis.columns) != model.column_count() || size_of(basis.rows) != model.row_count() ||
      count_basic(basis.columns) + count_basic(basis.rows) != model.row_count()) {
    throw std::invalid_argument("the basis does not fit the model");
  }
  const WrittenNames names(model);
  const std::string title = model.name.substr(0, model.name.find_first_of("\r\n"));
  std::string text = "NAME          " + title + "\n";
  Row row = 0;
  for (Column column = 0; column < model.column_count(); ++column) {
    std::string name = names.columns[column];
    name.resize(std::max(name.size(), kFixedNameWidth), ' ');
    // Clp skips a line that has no second name.
    if (basis.columns[column] == BasisStatus::at_upper) text += " UL " + name + "  _dummy_\n";
    if (basis.columns[column] != BasisStatus::basic) continue;
    while (basis.rows[row] == BasisStatus::basic) ++row;
    text += basis.rows[row] == BasisStatus::at_upper ? " XU " : " XL ";
    text += name + "  " + names.rows[row++] + "\n";
  }
  return text + "ENDATA\n";
}

void write_basis(const std::string& path, const mip::Model& model, const lp::Basis& basis) {
  OutputFile(path).write(format_basis(model, basis));
}

}  // namespace foothold::io
