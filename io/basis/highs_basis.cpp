// After a version and "Valid", HiGHS writes "# Columns COUNT" and "# Rows COUNT", each with a
// status for every variable. In version 1 these stand on one line; in version 2 each has a line and
// a name.

#include "basis/highs_basis.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "model/stand_ins.hpp"
#include "solution/model_names.hpp"
#include "text/line_scanner.hpp"

namespace foothold::io {
namespace {

using lp::BasisStatus;

class HighsBasisReader {
 public:
  HighsBasisReader(const Source& source, Budget& budget)
      : source_(source), scanner_(source, budget) {
    const std::string_view version = trim(next_line("its version").text);
    has_names_ = version == "HiGHS_basis_file v2";
    if (!has_names_ && version != "HiGHS v1") {
      source_.fail(version, "the version " + quote(version) + " is not supported");
    }
    if (const std::string_view state = trim(next_line("'Valid'").text); state != "Valid") {
      source_.fail(state, "the file holds no basis: it says " + quote(state));
    }
  }

  /// `kind` is "Columns" or "Rows". The writers' stand-in for a constant may be one more column.
  std::vector<BasisStatus> read_part(const std::string& kind, Index count, const ModelNames& names,
                                     const std::vector<std::string>& own_names, bool has_constant) {
    const std::string expected = "# " + kind + " " + std::to_string(count);
    const std::string_view header = trim(next_line(quote(expected)).text);
    const bool has_stand_in = has_constant && header == "# Columns " + std::to_string(count + 1);
    if (header != expected && !has_stand_in) {
      source_.fail(header, "expected " + quote(expected) + " for this model, not " + quote(header));
    }
    std::vector<BasisStatus> statuses(count);
    std::vector<bool> is_listed(count);
    std::string_view rest;
    for (Index position = 0; position < count; ++position) {
      if (rest.empty()) rest = next_line("all the statuses that it announces").text;
      const auto [first, second] = has_names_ ? split_last_word(rest) : split_first_word(rest);
      rest = has_names_ ? "" : second;
      const bool is_in_place = !has_names_ || (position < size_of(own_names) &&
                                               first == with_underscores(own_names[position]));
      const Index index = is_in_place ? position : index_of(first, position, names, second);
      if (is_listed[index]) source_.fail(first, quote(first) + " is listed twice");
      is_listed[index] = true;
      statuses[index] = status_of(has_names_ ? second : first);
    }
    if (has_stand_in) rest = after_stand_in(rest);
    if (!rest.empty())
      source_.fail(rest, "there are more statuses than " + quote(header) + " announces");
    return statuses;
  }

 private:
  const Line& next_line(const std::string& expected) {
    const Line* line = scanner_.next();
    if (line == nullptr) source_.fail(source_.end(), "the file ends before " + expected);
    return *line;
  }

  std::string_view after_stand_in(std::string_view rest) {
    if (rest.empty()) rest = next_line("all the statuses that it announces").text;
    const auto [first, second] = split_first_word(rest);
    if (has_names_ && !names_constant_column(first)) {
      source_.fail(first, quote(first) + " is not in the model");
    }
    return has_names_ ? "" : second;
  }

  /// HiGHS numbers what has no name, or one that it dislikes.
  [[nodiscard]] Index index_of(std::string_view name, Index position, const ModelNames& names,
                               std::string_view place) const {
    if (const Index index = names.find(name); index != kNone) return index;
    for (const char* stem : {"c", "r", "HiGHS_R"}) {
      if (name == stem + std::to_string(position)) return position;
    }
    source_.fail(place, quote(name) + " is not in the model");
  }

  /// 0 is at the lower bound, 1 basic, 2 at the upper bound, 3 free at zero, and 4 at any bound.
  [[nodiscard]] BasisStatus status_of(std::string_view word) const {
    if (word.size() != 1 || word[0] < '0' || word[0] > '4') {
      source_.fail(word, "expected a status from 0 to 4, not " + quote(word));
    }
    if (word == "1") return BasisStatus::basic;
    return word == "2" ? BasisStatus::at_upper : BasisStatus::at_lower;
  }

  const Source& source_;
  LineScanner scanner_;
  bool has_names_ = false;
};

}  // namespace

bool is_highs_basis(std::string_view text) { return trim(text).starts_with("HiGHS"); }

lp::Basis read_highs_basis(const Source& source, const mip::Model& model, Budget& budget) {
  HighsBasisReader reader(source, budget);
  lp::Basis basis;
  basis.columns = reader.read_part("Columns", model.column_count(), ModelNames::of_columns(model),
                                   model.column_names, model.relaxation.offset != 0);
  basis.rows = reader.read_part("Rows", model.row_count(), ModelNames::of_rows(model),
                                model.row_names, false);
  const auto basic = std::ranges::count(basis.columns, BasisStatus::basic) +
                     std::ranges::count(basis.rows, BasisStatus::basic);
  if (basic != model.row_count()) {
    source.fail(source.end(), "the basis has " + std::to_string(basic) + " basic variables for " +
                                  std::to_string(model.row_count()) + " rows");
  }
  return basis;
}

}  // namespace foothold::io
