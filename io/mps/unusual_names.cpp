#include "mps/unusual_names.hpp"

#include <string>
#include <unordered_map>

#include "model/name_marks.hpp"

namespace foothold::io {
namespace {

constexpr std::size_t kWorkPerUnusualName = 100;

/// The name as a reader sees it: with plain dashes, and without gaps. A byte that is not UTF-8 may
/// be a gap if it stands at either end beside plain text.
std::string appearance_of(std::string_view name, const std::vector<Mark>& marks) {
  const std::vector<std::string_view> pieces = pieces_between(marks, name);
  if (marks.back().kind == Mark::Kind::byte) {
    const bool is_padding = std::ranges::all_of(
        marks, [&](const Mark& mark) { return mark.code == marks.back().code; });
    return std::string(pieces.size() == 1 && is_padding ? pieces[0] : name);
  }
  std::string seen;
  std::size_t copied = 0;
  for (const Mark& mark : marks) {
    if (!mark.is_gap() && mark.kind != Mark::Kind::dash) continue;
    seen.append(name.substr(copied, mark.at - copied)).append(mark.is_gap() ? "" : "-");
    copied = mark.at + mark.length;
  }
  return seen.append(name.substr(copied));
}

}  // namespace

void check_unusual_names(const MpsColumns& columns, const MpsBounds& bounds, const Draft& draft,
                         Source& source, Budget& budget) {
  if (columns.unusual_names().empty() || draft.origin != Origin::unknown ||
      has_own_mps_layout(source.text())) {
    return;
  }
  std::unordered_map<std::string, std::string_view> seen_as;
  for (const std::string_view name : columns.unusual_names()) {
    charge(budget, kWorkPerUnusualName + name.size());
    if (name.front() == '*' && name.size() > 1 && !bounds.mentions(columns.find(name))) {
      source.fail(name, quote(name) +
                            " may be a column or a comment; a comment has * in the first column of "
                            "its line, and a column of such a name needs a bound");
    }
    const std::vector<Mark> marks = marks_in(name);
    if (marks.empty()) continue;
    const std::string seen = appearance_of(name, marks);
    if (seen == name) continue;
    // Bytes that differ are more likely letters, as in two names that end in é and è.
    const bool has_twin = draft.column_names.find(seen) != kNone ||
                          (marks.back().kind != Mark::Kind::byte &&
                           seen_as.emplace(seen, name).first->second != name);
    for (const Mark& mark : marks) {
      const bool is_outer = mark.at == 0 || mark.at + mark.length == name.size();
      const bool is_hidden =
          mark.is_gap() || mark.kind == Mark::Kind::dash || mark.kind == Mark::Kind::byte;
      if ((mark.is_gap() && is_outer) || (has_twin && is_hidden)) {
        source.fail(name, quote(name) + " " + mark.complaint());
      }
    }
  }
}

}  // namespace foothold::io
