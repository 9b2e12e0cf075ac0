// Xpress's .slx files: between NAME and ENDATA, "C column value". The lines S, D and R give slacks,
// duals and reduced costs.

#include "solution/formats.hpp"
#include "solution/xpress_names.hpp"
#include "text/number.hpp"

namespace foothold::io {

bool opens_slx(std::span<const Line> lines) {
  return lines.size() > 1 && lines[0][0] == "NAME" && lines[1].count >= 3 && lines[1][0] == "C";
}

void read_slx(Source& source, Listing& listing, Budget& budget) {
  XpressNames names(listing.model().column_names);
  LineScanner scanner(source, budget);
  bool is_open = false;
  while (const Line* const next = scanner.next()) {
    const Line& line = *next;
    if (!is_open || line[0].starts_with('*')) {
      names.read_comment(line);
      is_open |= line[0] == "NAME";
      continue;
    }
    if (line[0] == "ENDATA") return;
    const auto [name, number] = split_last_word(split_first_word(line.text).second);
    if (name.empty() || !spells_any(line[0], {"c", "s", "d", "r"})) {
      source.fail(line.text, "expected C, a column and its value, not " + quote(trim(line.text)));
    }
    if (!spells(line[0], "c")) continue;
    listing.set(listing.knows(name) ? name : names.own_spelling(name),
                read_finite_number(source, number), name);
    charge(budget, kWorkPerValue);
  }
  source.fail(source.end(), "the file ends before ENDATA");
}

}  // namespace foothold::io
