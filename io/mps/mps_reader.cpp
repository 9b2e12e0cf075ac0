#include "mps/mps_reader.hpp"

#include <memory>
#include <utility>

#include "model/stand_ins.hpp"
#include "mps/bounds.hpp"
#include "mps/columns.hpp"
#include "mps/layout.hpp"
#include "mps/rows.hpp"
#include "mps/sections.hpp"
#include "mps/sets.hpp"
#include "mps/unusual_names.hpp"
#include "mps/vector_choice.hpp"
#include "text/number.hpp"

namespace foothold::io {
namespace {

/// A lone MAX, or "OBJSENSE: MAX", "SENSE=MAX" and the like, but not a title such as "Max flow".
bool states_sense(std::string_view text) {
  constexpr std::string_view kSeparators = " \t:=";
  constexpr std::string_view kLabelEnd = "sense";
  const std::size_t start = text.find_last_of(kSeparators) + 1;
  if (!sense_named(text.substr(start))) return false;
  text = text.substr(0, text.substr(0, start).find_last_not_of(kSeparators) + 1);
  return text.empty() || (text.size() >= kLabelEnd.size() &&
                          spells(text.substr(text.size() - kLabelEnd.size()), kLabelEnd));
}

/// A star before a word may comment it out, but stars around it, as in *RHS*, belong to a name.
bool may_start_comment(std::string_view word) {
  return word.starts_with('*') &&
         (!word.ends_with('*') || word.find_first_not_of('*') == word.npos);
}

/// Hands each line to the reader of its section.
class MpsReader {
 public:
  MpsReader(Source& source, Layout layout, Budget& budget)
      : source_(source), layout_(layout), budget_(budget) {}

  void read_lines() {
    LineScanner scanner(source_, budget_);
    while (section_ != MpsSection::end) {
      Line* const next = scanner.next();
      if (next == nullptr) source_.fail(source_.end(), "the file ends before ENDATA");
      Line& line = *next;
      if (is_comment(line)) {
        if (section_ < MpsSection::rows || section_ == MpsSection::bounds) read_comment(line);
      } else if (const auto section = section_opened_by(line, section_)) {
        open(*section, line);
      } else {
        read_data(line);
      }
    }
    check_rest(scanner);
  }

  Draft finish(bool is_sense_known) && {
    // HiGHS signs nothing, but no other program has this name.
    if (draft_.origin == Origin::unknown && right_hand_side_.chosen() == "RHS_V")
      draft_.origin = Origin::highs;
    std::move(rows_).finish(draft_, budget_);
    bounds_.finish();
    check_unusual_names(columns_, bounds_, draft_, source_, budget_);
    if (!is_sense_known && !has_sense_) check_default_sense();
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
    const std::string_view text = trim(line.text);
    const std::string_view remark = trim(text.substr(1));
    if (starts_with_words(remark, "sense:") &&
        sense_named(trim(remark.substr(remark.find(':') + 1))) == mip::Sense::maximize) {
      sense_comment_ = text;
    }
    draft_.has_stand_ins |= remark == kStandInsComment;
    note_signature(text);
  }

  void note_signature(std::string_view line) {
    if (draft_.origin != Origin::unknown) return;
    draft_.origin = origin_signed_in(line);
    signature_ = line;
  }

  void check_default_sense() {
    if (!sense_comment_.empty()) {
      source_.fail(
          sense_comment_,
          "only the comment " + quote(sense_comment_) +
              " tells the sense, and under it PuLP 3 keeps the costs while PuLP 4 negates "
              "them; say --maximize if they are the model's own, or --minimize if they are "
              "negated (C++: read_model(path, Sense::maximize); C: "
              "foothold_read_model_with_sense; Python: read_model(path, maximize=True); "
              "JavaScript: the option maximize)");
    }
    if (draft_.origin == Origin::glpk) {
      source_.warn(signature_,
                   "is GLPK's, whose MPS files leave out the sense, so the objective is minimized; "
                   "--maximize overrides that");
    }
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
    if (section == MpsSection::name) {
      draft_.name = rest;
      note_signature(line.text);
    }
    if (section <= MpsSection::objective_name && section != MpsSection::name && !rest.empty()) {
      read_setting(rest);
    }
  }

  /// The one value of OBJSENSE or OBJNAME, after which the section is over.
  void read_setting(std::string_view value) {
    if (section_ == MpsSection::objective_name) {
      rows_.choose_objective(value);
    } else if (const auto sense = sense_named(value)) {
      if (has_sense_ && *sense != draft_.sense) {
        source_.fail(value, quote(value) + " contradicts an earlier OBJSENSE");
      }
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
      const bool names_vector =
          section_ == MpsSection::right_hand_sides || section_ == MpsSection::ranges;
      if (line.text.front() == '#' ||
          (names_vector && may_start_comment(line[0]) && !rows_.has(line[0]))) {
        source_.fail(line.text,
                     quote(trim(line.text)) +
                         " may be data or a comment; a comment has * in the first column");
      }
      if (layout_ == Layout::fixed) split_fixed_fields(line, source_);
    }
    switch (section_) {
      case MpsSection::none: return skip_title(trim(line.text));
      case MpsSection::sense:
      case MpsSection::objective_name: return read_setting(trim(line.text));
      case MpsSection::rows: return rows_.declare(line);
      case MpsSection::columns: return columns_.read(line);
      case MpsSection::right_hand_sides:
        return read_row_values(line, right_hand_side_, &MpsRows::set_right_hand_side);
      case MpsSection::ranges: return read_row_values(line, ranges_, &MpsRows::set_range);
      case MpsSection::bounds: return bounds_.read(line);
      case MpsSection::sets: return read_set_line(line, columns_, draft_, source_);
      case MpsSection::indicators: return read_indicator(line);
      default:
        source_.warn(trim(line.text), "is skipped as a title");
        if (stray_line_.empty()) stray_line_ = trim(line.text);
    }
  }

  void skip_title(std::string_view title) {
    if (states_sense(title)) {
      source_.fail(title,
                   "OBJSENSE must precede the sense, as in 'OBJSENSE MAX', not " + quote(title));
    }
    source_.warn(title, "is skipped as a title");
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

  /// IF row column 0|1
  void read_indicator(const Line& line) {
    if (spells_any(line[0], {"oi", "ff"})) {
      source_.fail(line[0], "reversed and two-way indicators (OI, FF) are not supported");
    }
    const double value = line.count == 4 && spells(line[0], "if") ? parse_number(line[3]) : -1;
    if (value != 0 && value != 1) {
      source_.fail(line.text,
                   "expected IF, a row, a column and 0 or 1, not " + quote(trim(line.text)));
    }
    const Row row = rows_.find(line[1]);
    if (row < 0) source_.fail(line[1], "the N row " + quote(line[1]) + " cannot be an indicator");
    draft_.indicators.push_back({row, columns_.find(line[2]), value == 1, line[2]});
  }

  /// Some writers put the quadratic part after ENDATA, as if it were a second file. Others put
  /// notes there.
  void check_rest(LineScanner& scanner) {
    bool warned = false;
    std::string_view lost;
    while (const Line* const next = scanner.next()) {
      const Line& line = *next;
      if (is_comment(line)) continue;
      const auto section = section_opened_by(line, MpsSection::end);
      if (section >= MpsSection::quadratic) open(*section, line);
      if (section && section != MpsSection::end && lost.empty()) lost = line[0];
      if (lost.empty() && line.is_indented() && line.count >= 3 &&
          (rows_.has(line[1]) || draft_.column_names.find(line[2]) != kNone) &&
          (line[0].size() == 2 || !std::isnan(parse_number(line[2])))) {
        source_.fail(line.text, quote(trim(line.text)) + " follows ENDATA, and would be lost");
      }
      if (!std::exchange(warned, true)) {
        source_.warn(trim(line.text), "follows ENDATA, so it and the rest are skipped");
      }
    }
    if (!lost.empty()) source_.fail(lost, "the section " + quote(lost) + " follows ENDATA");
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
  std::string_view signature_;
  std::string_view stray_line_;  // The first since NAME.
};

}  // namespace

Draft read_mps(Source& source, Budget& budget, bool is_sense_known) {
  const auto reader = read_in_either_layout(source, [&](Layout layout) {
    auto attempt = std::make_unique<MpsReader>(source, layout, budget);
    attempt->read_lines();
    return attempt;
  });
  return std::move(*reader).finish(is_sense_known);
}

}  // namespace foothold::io
