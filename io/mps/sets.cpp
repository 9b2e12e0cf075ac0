#include "mps/sets.hpp"

#include <algorithm>

#include "text/number.hpp"

namespace foothold::io {
namespace {

bool is_weighted_column(std::string_view word, const NameTable& columns) {
  const std::size_t colon = word.rfind(':');
  return colon != word.npos && columns.find(word.substr(0, colon)) != kNone;
}

/// A column may be called S1. It is then in lower case, or is indented further than a type would
/// be.
bool starts_with_member(const Line& line, const NameTable& columns) {
  if (line.count > 2) return false;
  if (line.count == 2 && is_weighted_column(line[1], columns)) return true;
  return columns.find(line[0]) != kNone &&
         (line.count == 1 || !std::isnan(parse_number(line[1]))) &&
         (line[0][0] == 's' || line.text.find(line[0]) > 1);
}

}  // namespace

void read_set_line(const Line& line, const MpsColumns& columns, Draft& draft,
                   const Source& source) {
  const bool names_own_set = (line.count == 3 || line.count == 5) && !draft.sets.empty() &&
                             line[0] == draft.sets.back().name &&
                             draft.column_names.find(line[1]) != kNone;
  if (spells_any(line[0], {"s1", "s2"}) && !names_own_set &&
      !starts_with_member(line, draft.column_names)) {
    const int word = line.count > 2 && spells(line[1], "sos") ? 2 : 1;
    draft.sets.push_back({word < line.count ? line[word] : "", line[0][1] - '0', {}});
    return;
  }
  if (draft.sets.empty() || (line.count > 3 && !names_own_set)) {
    source.fail(line.text,
                "expected S1 or S2 and then columns with weights, not " + quote(trim(line.text)));
  }
  if (line.count == 3 && !names_own_set) {
    source.fail(line[0], quote(line[0]) + " is not the set that was opened last");
  }
  std::vector<Draft::SetMember>& members = draft.sets.back().members;
  const auto add = [&](std::string_view name, std::string_view weight) {
    members.push_back({columns.find(name), read_finite_number(source, weight), name});
  };
  const std::string_view last = line[line.count - 1];
  if (line.count == 1 && draft.column_names.find(last) != kNone) {
    members.push_back({columns.find(last), members.empty() ? 1 : members.back().weight + 1, last});
  } else if (const std::size_t colon = last.rfind(':'); colon != last.npos && line.count < 5) {
    add(last.substr(0, colon), last.substr(colon + 1));
  } else {
    if (line.count == 5) add(line[1], line[2]);
    add(line[std::max(line.count - 2, 0)], last);
  }
}

}  // namespace foothold::io
