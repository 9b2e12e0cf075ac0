#include "mps/mps_reader.hpp"

#include <utility>

#include "mps/bounds.hpp"
#include "mps/columns.hpp"
#include "mps/layout.hpp"
#include "mps/rows.hpp"
#include "mps/sections.hpp"
#include "mps/vector_choice.hpp"
#include "text/number.hpp"

namespace foothold::io {
namespace {

/// Hands each line to the reader of its section.
class MpsReader {
 public:
  MpsReader(Source& source, Layout layout, Budget& budget)
      : source_(source), layout_(layout), budget_(budget) {}

  Draft read() && {
    LineScanner scanner(source_, budget_);
    while (section_ != MpsSection::end) {
      Line* const next = scanner.next();
      if (next == nullptr) source_.fail(source_.end(), "the file ends before ENDATA");
      Line& line = *next;
      if (is_comment(line)) {
        if (section_ < MpsSection::rows) read_comment(line);
      } else if (const auto section = section_opened_by(line, section_)) {
        open(*section, line);
      } else {
        read_data(line);
      }
    }
    check_rest(scanner);
    std::move(rows_).finish(draft_, budget_);
    bounds_.finish();
    if (!sense_comment_.empty() && !has_sense_) {
      source_.warn(sense_comment_,
                   "is only a comment, so the objective is minimized; --maximize overrides that");
    }
    return std::move(draft_);
  }

 private:
  /// Names may start with a star, so an indented line that could be data is not a comment.
  [[nodiscard]] bool is_comment(const Line& line) const {
    if (line[0].front() != '*') return false;
    const bool starts_with_name = section_ > MpsSection::rows && section_ != MpsSection::bounds;
    return !line.is_indented() || !starts_with_name ||
           std::isnan(parse_number(line[line.count - 1]));
  }

  void read_comment(const Line& line) {
    if (spells(line[0], "*sense:maximize")) sense_comment_ = line[0];
  }

  void open(MpsSection section, const Line& line) {
    // A title may start with the word "name". Only a further NAME shows that it was one.
    if (const std::string_view stray = std::exchange(stray_line_, {});
        !stray.empty() && section != MpsSection::name) {
      source_.fail(stray, "expected a section, not " + quote(stray));
    }
    const std::string keyword(line[0]);
    if (section == MpsSection::quadratic) {
      source_.fail(line[0], "quadratic terms (section " + keyword + ") are not supported");
    }
    if (section == MpsSection::unsupported) {
      source_.fail(line[0], "the section " + keyword + " is not supported");
    }
    if (section_ == MpsSection::sense) source_.fail(line[0], "OBJSENSE lacks its MIN or MAX");
    if (section_ == MpsSection::rows) rows_.close(budget_);
    if (section_ == MpsSection::columns && section != section_) {
      columns_.close(budget_);
      has_columns_ = true;
    }
    if (section == MpsSection::columns && has_columns_) {
      source_.fail(line[0], "a second COLUMNS section; put all columns into the first");
    }
    section_ = section;
    const std::string_view rest = trim(line.text.substr(spanning(line.text, line[0]).size()));
    if (section == MpsSection::name) draft_.name = rest;
    if (section <= MpsSection::objective_name && section != MpsSection::name && !rest.empty()) {
      read_setting(rest);
    }
  }

  /// The one value of OBJSENSE or OBJNAME, after which the section is over.
  void read_setting(std::string_view value) {
    if (section_ == MpsSection::objective_name) {
      rows_.choose_objective(value);
    } else if (const auto sense = sense_named(value)) {
      draft_.sense = *sense;
      has_sense_ = true;
    } else {
      source_.fail(value, "OBJSENSE must be MIN or MAX, not " + quote(value));
    }
    section_ = MpsSection::name;
  }

  void read_data(Line& line) {
    if (section_ >= MpsSection::rows) {
      if (line.count == 1 && !line.is_indented() && section_ != MpsSection::sets) {
        source_.fail(line[0], "unknown section " + quote(line[0]) + ", or a line that is cut off");
      }
      if (line[0].front() == '*' || line.text.front() == '#') {
        source_.warn(trim(line.text), "is read as data; a comment has * in the first column");
      }
      if (layout_ == Layout::fixed) split_fixed_fields(line, source_);
    }
    switch (section_) {
      case MpsSection::none: return source_.warn(trim(line.text), "is skipped as a title");
      case MpsSection::sense:
      case MpsSection::objective_name: return read_setting(trim(line.text));
      case MpsSection::rows: return rows_.declare(line);
      case MpsSection::columns: return columns_.read(line);
      case MpsSection::right_hand_sides:
        return read_row_values(line, right_hand_side_, &MpsRows::set_right_hand_side);
      case MpsSection::ranges: return read_row_values(line, ranges_, &MpsRows::set_range);
      case MpsSection::bounds: return bounds_.read(line);
      case MpsSection::sets: return read_set_line(line);
      case MpsSection::indicators: return read_indicator(line);
      default:
        source_.warn(trim(line.text), "is skipped as a title");
        if (stray_line_.empty()) stray_line_ = trim(line.text);
    }
  }

  /// [vector] row value [row value]
  void read_row_values(const Line& line, VectorChoice& vector,
                       void (MpsRows::*set)(std::string_view, std::string_view)) {
    int count = line.count;
    for (int k = count - 1; k >= 2; --k) {
      if (line[k].starts_with('$') && !rows_.has(line[k])) count = k;
    }
    if (count < 2 || count > 5) {
      source_.fail(line.text, "expected a vector, then one or two rows with a value each, not " +
                                  quote(trim(line.text)));
    }
    const bool counts = vector.accepts(count % 2 == 1 ? line[0] : std::string_view(), source_);
    for (int k = count % 2; k < count; k += 2) {
      if (counts) {
        (rows_.*set)(line[k], line[k + 1]);
      } else {  // Only a sound line may be passed over.
        static_cast<void>(rows_.find(line[k]));
        static_cast<void>(read_number(source_, line[k + 1]));
      }
    }
  }

  [[nodiscard]] bool is_weighted_column(std::string_view word) const {
    const std::size_t colon = word.rfind(':');
    return colon != word.npos && draft_.column_names.find(word.substr(0, colon)) != kNone;
  }

  /// "S1|S2 [SOS] [name] [priority]" opens a set; "[set] column weight" and "[set] column:weight"
  /// add to it.
  void read_set_line(const Line& line) {
    // A column or a set may be called S1. Such a column is in lower case, or is indented further
    // than a type would be.
    const bool starts_with_column = line.count == 2 && draft_.column_names.find(line[0]) != kNone &&
                                    !std::isnan(parse_number(line[1])) &&
                                    (line[0][0] == 's' || line.text.find(line[0]) > 1);
    const bool is_member = starts_with_column || (line.count == 2 && is_weighted_column(line[1]));
    const bool names_own_set = line.count == 3 && !draft_.sets.empty() &&
                               line[0] == draft_.sets.back().name &&
                               draft_.column_names.find(line[1]) != kNone;
    if (spells_any(line[0], {"s1", "s2"}) && !is_member && !names_own_set) {
      const int word = line.count > 2 && spells(line[1], "sos") ? 2 : 1;
      draft_.sets.push_back({word < line.count ? line[word] : "", line[0][1] - '0', {}});
      return;
    }
    std::string_view name = line[std::max(line.count - 2, 0)];
    std::string_view weight = line[line.count - 1];
    if (const std::size_t colon = weight.rfind(':'); colon != weight.npos) {
      name = weight.substr(0, colon);
      weight.remove_prefix(colon + 1);
    }
    if (draft_.sets.empty() || line.count > 3 || name.data() == weight.data()) {
      source_.fail(line.text, "expected S1 or S2 and then columns with weights, not " +
                                  quote(trim(line.text)));
    }
    if (line.count == 3 && !names_own_set) {
      source_.fail(line[0], quote(line[0]) + " is not the set that was opened last");
    }
    draft_.sets.back().members.push_back(
        {columns_.find(name), read_finite_number(source_, weight), name});
  }

  /// IF row column 0|1
  void read_indicator(const Line& line) {
    const double value = line.count == 4 && spells(line[0], "if") ? parse_number(line[3]) : -1;
    if (value != 0 && value != 1) {
      source_.fail(line.text,
                   "expected IF, a row, a column and 0 or 1, not " + quote(trim(line.text)));
    }
    const Row row = rows_.find(line[1]);
    if (row < 0) source_.fail(line[1], "the N row " + quote(line[1]) + " cannot be an indicator");
    draft_.indicators.push_back({row, columns_.find(line[2]), value == 1, line[2]});
  }

  /// Some writers put the quadratic part after ENDATA, as if it were a second file.
  void check_rest(LineScanner& scanner) {
    bool warned = false;
    while (const Line* const next = scanner.next()) {
      const Line& line = *next;
      if (is_comment(line)) continue;
      const auto section = section_opened_by(line, MpsSection::end);
      if (section >= MpsSection::quadratic) open(*section, line);
      if (!std::exchange(warned, true)) {
        source_.warn(trim(line.text), "follows ENDATA, so it and the rest are skipped");
      }
    }
  }

  Source& source_;
  Layout layout_;
  Budget& budget_;
  Draft draft_;
  MpsRows rows_{source_};
  MpsColumns columns_{source_, rows_, draft_};
  MpsBounds bounds_{source_, columns_, draft_};
  VectorChoice right_hand_side_;
  VectorChoice ranges_;
  MpsSection section_ = MpsSection::none;
  bool has_columns_ = false;
  bool has_sense_ = false;
  std::string_view sense_comment_;  // PuLP's only record of a maximization.
  std::string_view stray_line_;     // The first since NAME.
};

}  // namespace

Draft read_mps(Source& source, Budget& budget) {
  return read_in_either_layout(
      source, [&](Layout layout) { return MpsReader(source, layout, budget).read(); });
}

}  // namespace foothold::io
