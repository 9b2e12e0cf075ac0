#include "model/detection.hpp"

#include <vector>

#include "lp_format/keywords.hpp"
#include "lp_format/lp_reader.hpp"
#include "model/draft.hpp"
#include "mps/mps_reader.hpp"
#include "text/line_scanner.hpp"

namespace foothold::io {
namespace {

/// A title and the sections before ROWS fit into this many lines, comments aside.
constexpr std::size_t kOpeningLines = 50;

std::string_view first_word(const Line& line) {
  return line[0].substr(0, line[0].find_first_of(":\\+-"));
}

/// The objective's line. A title such as "Maximum flow" may start with the keyword too, so a
/// keyword that stands alone is preferred.
const Line* objective_line(const std::vector<Line>& lines) {
  const Line* first = nullptr;
  for (const Line& line : lines) {
    if (!sense_named(first_word(line))) continue;
    if (first == nullptr) first = &line;
    const bool alone = line.count == 1 || line[1].starts_with('\\');
    if (alone && !line.is_indented()) return &line;
    if (line.text.find_first_of(":+-") != line.text.npos) break;
  }
  return first;
}

/// The line on which the objective of an LP file starts, or null for an MPS file.
const char* find_lp_start(Source& source, Budget& budget) {
  std::vector<Line> lines;
  bool opens_like_mps = false;
  bool has_sense = false;
  LineScanner scanner(source, budget);
  while (const Line* const next = lines.size() < kOpeningLines ? scanner.next() : nullptr) {
    const Line& line = *next;
    if (line[0].starts_with('\\') || line[0].starts_with('*')) continue;
    if (line.count == 1 && spells(line[0], "rows") && !(has_sense && line.is_indented())) {
      return nullptr;
    }
    if (has_sense && !opens_like_mps && keyword_at(line.text)) break;
    opens_like_mps |= !has_sense && (line[0] == "NAME" || spells(line[0], "objsense"));
    has_sense |= sense_named(first_word(line)).has_value();
    lines.push_back(line);
  }
  if (opens_like_mps) return nullptr;
  if (const Line* objective = objective_line(lines)) {
    for (const Line* line = lines.data(); line != objective; ++line) {
      if (line->text.find("<=") != line->text.npos || line->text.find(">=") != line->text.npos) {
        source.fail(line->text, "a row comes before Minimize or Maximize");
      }
      source.warn(trim(line->text), "is skipped as a title");
    }
    return objective->text.data();
  }
  if (lines.empty()) source.fail(source.end(), "the file is empty, or holds only comments");
  source.fail(lines[0].text,
              "not a model: MPS starts with NAME or ROWS, and LP with Minimize or "
              "Maximize, but this starts with " +
                  quote(trim(lines[0].text)));
}

}  // namespace

mip::Model read_any_model(Source& source, Budget& budget) {
  const char* const lp_start = find_lp_start(source, budget);
  return finish(lp_start != nullptr ? read_lp(source, lp_start, budget) : read_mps(source, budget),
                source, budget);
}

}  // namespace foothold::io
