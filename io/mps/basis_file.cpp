// An MPS basis file lists how a basis differs from the slack basis with all columns at their lower
// bounds:
//   XU|XL column row   the column is basic, and the row's activity is at its upper or lower bound
//   UL|LL column       the column is at its upper or lower bound

#include "foothold/io/basis_file.hpp"

#include <algorithm>
#include <stdexcept>

#include "mps/layout.hpp"
#include "solution/model_names.hpp"
#include "text/output_file.hpp"

namespace foothold::io {
namespace {

using lp::BasisStatus;

/// The bound that is asked for, or else the one that exists.
BasisStatus resting_place(bool at_upper, double lower, double upper) {
  if (upper < kInfinity && (at_upper || lower == -kInfinity)) return BasisStatus::at_upper;
  return lower > -kInfinity ? BasisStatus::at_lower : BasisStatus::between;
}

class BasisReader {
 public:
  BasisReader(const Source& source, const mip::Model& model)
      : source_(source),
        program_(model.relaxation),
        columns_(ModelNames::of_columns(model)),
        rows_(ModelNames::of_rows(model)) {
    basis_.rows.assign(model.row_count(), BasisStatus::basic);
    for (Column column = 0; column < model.column_count(); ++column) {
      basis_.columns.push_back(column_status(column, false));
    }
  }

  lp::Basis read(Layout layout, Budget& budget) && {
    LineScanner scanner(source_, budget);
    while (Line* const next = scanner.next()) {
      Line& line = *next;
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
    const Column column = columns_.find(line[1]);
    if (column == kNone) source_.fail(line[1], quote(line[1]) + " is not a column of the model");
    if (basis_.columns[column] == BasisStatus::basic) {
      source_.fail(line[1], "the column " + quote(line[1]) + " is listed twice");
    }
    basis_.columns[column] = exchange ? BasisStatus::basic : column_status(column, at_upper);
    if (!exchange) return;
    const Row row = rows_.find(line[2]);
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
  constexpr std::size_t kNameWidth = 8;  // Short names fall into the columns of fixed MPS.
  std::string text = "NAME          " + model.name + "\n";
  Row row = 0;
  for (Column column = 0; column < model.column_count(); ++column) {
    std::string name = model.column_name(column);
    name.resize(std::max(name.size(), kNameWidth), ' ');
    // Clp skips a line that has no second name.
    if (basis.columns[column] == BasisStatus::at_upper) text += " UL " + name + "  _dummy_\n";
    if (basis.columns[column] != BasisStatus::basic) continue;
    while (basis.rows[row] == BasisStatus::basic) ++row;
    text += basis.rows[row] == BasisStatus::at_upper ? " XU " : " XL ";
    text += name + "  " + model.row_name(row++) + "\n";
  }
  return text + "ENDATA\n";
}

void write_basis(const std::string& path, const mip::Model& model, const lp::Basis& basis) {
  OutputFile(path).write(format_basis(model, basis));
}

}  // namespace foothold::io
