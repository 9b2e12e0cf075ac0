// A spreadsheet's table: names down one column and values down another, or names across one line
// and values across the next. The model's names show where they are.

#include <algorithm>
#include <map>
#include <vector>

#include "solution/cell_numbers.hpp"
#include "solution/cells.hpp"
#include "solution/formats.hpp"

namespace foothold::io {
namespace {

using Record = std::vector<Cell>;

/// How many cells of a line are searched for the column of names.
constexpr std::size_t kSampledCells = 64;
/// Allows for names such as x(1,2,3), which are split before they are joined.
constexpr std::size_t kCommasPerName = 8;

bool is_name(const Cell& cell, Listing& listing) {
  return spells(cell.text, kObjectiveLabel) || listing.knows(cell.text);
}

bool is_number(const Cell& cell) { return looks_like_number(cell.text); }

bool heads_values(const Cell& cell) {
  return spells_any(
      cell.text, {"value", "values", "val", "final value", "solution", "sol", "start", "x",
                  "primal", "level", "activity", "wert", "valeur", "valor", "priority", "weight"});
}

/// Excel's "sep=;".
bool states_separator(const Line& line) {
  constexpr std::string_view kStart = "sep=";
  return starts_with_words(line.text, kStart) && trim(line.text).size() <= kStart.size() + 1;
}

class CsvReader {
 public:
  CsvReader(Source& source, char separator, Listing& listing, Budget& budget)
      : source_(source),
        separator_(separator),
        listing_(listing),
        budget_(budget),
        scanner_(source, budget) {}

  void read() {
    std::vector<Record> sample;
    for (Record record; sample.size() < kSampledLines && next(record);) sample.push_back(record);
    if (!read_across(sample)) read_down(sample);
    CellNumbers numbers(source_, separator_);
    for (const auto& [name, value] : pairs_) {
      numbers.observe(value);
      charge(budget_, kWorkPerValue + value.text.size());
    }
    for (const auto& [name, value] : pairs_) {
      listing_.set_labelled(name.text, numbers.read(value), name.place);
      charge(budget_, 2 * kWorkPerValue + name.place.size());
    }
  }

 private:
  /// The record that starts with this line. A quoted cell may hold line breaks.
  Record split_record(std::string_view text) {
    constexpr std::size_t kSpareCells = 16'384;  // The width of a sheet.
    const std::size_t limit = kSpareCells + kCommasPerName * listing_.column_count();
    SplitCells split = split_cells(text, separator_, limit);
    if (split.ends_in_quote && !trim(text).starts_with('#')) {
      for (bool is_open = true; is_open;) {
        const Line* const line = scanner_.next();
        if (line == nullptr) source_.fail(text, "a quote is not closed");
        is_open = std::ranges::count(line->text, '"') % 2 == 0;
        text = spanning(text, line->text);
      }
      split = split_cells(text, separator_, limit);
      if (split.ends_in_quote) source_.fail(text, "a quote is not closed");
    }
    if (split.cells.size() == limit)
      source_.fail(text, "far more cells than the model has columns");
    return std::move(split.cells);
  }

  /// Skips empty lines and comments.
  bool next(Record& record) {
    while (const Line* scanned = scanner_.next()) {
      const Line line = *scanned;
      if (states_separator(line)) continue;
      record = split_record(line.text);
      if (record.empty()) continue;
      if (record[0].text.starts_with('#') && !is_name(record[0], listing_)) continue;
      if (record.size() == 1 && is_known_pair(line, listing_)) {  // Spaces in place of a tab.
        const auto [name, value] = split_last_word(line.text);
        record = {{std::string(name), name}, {std::string(value), value}};
      }
      charge(budget_, kWorkPerValue * record.size());
      return true;
    }
    return false;
  }

  void skip_titles(std::span<const Record> titles) {
    for (const Record& title : titles) {
      source_.warn(spanning(title.front().place, title.back().place), "is skipped as a title");
    }
  }

  /// An empty cell is a value that is not given.
  void add(const Cell& name, const Record& values, std::size_t at) {
    if (at >= values.size() || values[at].text.empty()) return;
    if (name.text.empty()) source_.fail(values[at].place, quote(values[at].place) + " has no name");
    pairs_.emplace_back(name, values[at]);
  }

  bool read_across(std::span<const Record> sample) {
    const auto names_column = [&](const Cell& cell) {
      return !is_number(cell) && is_name(cell, listing_);
    };
    const auto has_names = [&](const Record& record) {
      return std::ranges::any_of(record, names_column);
    };
    const auto names = std::ranges::find_if(sample, has_names);
    if (sample.end() - names < 2 || std::ranges::count_if(*names, names_column) < 2 ||
        has_names(names[1])) {
      return false;
    }
    if (sample.end() - names > 2) {
      source_.fail(names[2][0].place, "names across a line take one line of values, not a second");
    }
    skip_titles({sample.begin(), names});
    const Record& values = names[1];
    for (std::size_t at = 0; at < values.size(); ++at) {
      const Cell name = at < names->size() ? (*names)[at] : Cell();
      const bool labels_line = at == 0 && (name.text.empty() || !is_number(values[0]));
      if (!labels_line || is_name(name, listing_)) add(name, values, at);
    }
    return true;
  }

  /// For a record with too many cells: 1,250 without quotes makes two.
  void refuse_split_number(const Record& record, std::size_t at) const {
    if (separator_ != ',' || at + 1 >= record.size()) return;
    const std::string_view both = spanning(record[at].place, record[at + 1].place);
    if (record[at + 1].text.empty() || !looks_like_number(both)) return;
    source_.fail(both, quote(both) +
                           " may be one number or two cells; write one number with a "
                           "decimal point and no thousands separator, or give each column a "
                           "header, and call the right one 'value'");
  }

  /// The one with the most of the model's names, or else with the most words.
  std::size_t column_of_names(std::span<const Record> sample) {
    std::vector<std::pair<int, int>> counts(kSampledCells);
    for (const Record& record : sample) {
      for (std::size_t at = 0; at < std::min(record.size(), kSampledCells); ++at) {
        counts[at].first += is_name(record[at], listing_);
        counts[at].second += !record[at].text.empty() && !is_number(record[at]);
      }
    }
    return std::ranges::max_element(counts) - counts.begin();
  }

  /// The one that the header calls so, or else the only one with numbers. Numbers on the left of
  /// the names count only if there are none on the right, since they tend to be an index.
  std::size_t column_of_values(const Record& header, std::span<const Record> data,
                               std::size_t names) const {
    std::map<std::size_t, std::string_view> candidates;
    for (std::size_t at = 0; at < header.size(); ++at) {
      if (at != names && heads_values(header[at])) candidates.emplace(at, header[at].place);
    }
    if (candidates.size() == 1) return candidates.begin()->first;
    candidates.clear();
    for (const Record& record : data) {
      for (std::size_t at = 0; at < record.size(); ++at) {
        if (at != names && is_number(record[at])) candidates.emplace(at, record[at].place);
      }
    }
    const auto right = candidates.upper_bound(names);
    if (right != candidates.end()) candidates.erase(candidates.begin(), right);
    if (candidates.size() > 1) {
      for (const Record& record : data) refuse_split_number(record, candidates.begin()->first);
      source_.fail(candidates.rbegin()->second,
                   "several columns hold numbers; head the right one with 'value'");
    }
    return candidates.empty() ? names + 1 : candidates.begin()->first;
  }

  /// The table starts with the first line that has a name of the model and is not its header, or
  /// with the lines just above that have other names and numbers.
  std::size_t first_data_line(std::span<const Record> sample, std::size_t names) {
    const auto has_value = [&](const Record& record) {
      return names < record.size() && !record[names].text.empty() &&
             std::ranges::count_if(record, is_number) > (is_number(record[names]) ? 1 : 0);
    };
    const auto is_data = [&](const Record& record) {
      return names < record.size() && is_name(record[names], listing_) &&
             (has_value(record) || std::ranges::none_of(record, [&](const Cell& cell) {
                return &cell != &record[names] && heads_values(cell);
              }));
    };
    std::size_t first = std::ranges::find_if(sample, is_data) - sample.begin();
    while (first > 0 && has_value(sample[first - 1])) --first;
    return first;
  }

  void read_down(std::span<const Record> sample) {
    const std::size_t names = column_of_names(sample);
    const std::size_t first = first_data_line(sample, names);
    const bool has_header = first > 0 && sample[first - 1].size() > 1;
    const Record header = has_header ? sample[first - 1] : Record();
    skip_titles(sample.first(first - has_header));
    const std::size_t values = column_of_values(header, sample.subspan(first), names);
    const std::size_t width = std::max({header.size(), names + 1, values + 1});
    const auto read_record = [&](const Record& record) {
      if (record.size() > width) refuse_split_number(record, values);
      if (record.size() > width && is_number(record[width])) {
        source_.fail(record[width].place,
                     "a number stands beyond the table; put a number with a comma in quotes");
      }
      if (record.size() == 1 && !is_name(record[0], listing_)) {
        source_.fail(record[0].place, "expected a name and a value, not " + quote(record[0].place));
      }
      add(names < record.size() ? record[names] : Cell(), record, values);
    };
    for (const Record& record : sample.subspan(first)) read_record(record);
    for (Record record; next(record);) read_record(record);
  }

  Source& source_;
  char separator_;
  Listing& listing_;
  Budget& budget_;
  LineScanner scanner_;
  std::vector<std::pair<Cell, Cell>> pairs_;
};

}  // namespace

std::optional<char> csv_separator(std::span<const Line> sample, Listing& listing) {
  // Lines with a name of the model count first, and then lines that have the form.
  using Score = std::pair<int, int>;
  Score best;
  for (const Line& line : sample) {
    const auto [name, value] = split_last_word(line.text);
    const auto [column, number] = name_and_value(line, listing);
    best.first +=
        is_known_pair(line, listing) || (listing.knows(column) && looks_like_number(number));
    best.second += !name.empty() && (looks_like_number(value) || value.ends_with(')'));
  }
  std::optional<char> found;
  for (const char separator : {',', '|', ';', '\t'}) {
    Score score;
    for (const Line& line : sample) {
      const Record record = split_cells(line.text, separator, kSampledCells).cells;
      const auto names_column = [&](const Cell& cell) { return is_name(cell, listing); };
      if (record.size() < 2) continue;
      score.first += std::ranges::any_of(record, names_column);
      score.second += std::ranges::any_of(record, is_number);
    }
    if (score == Score() || score < best) continue;
    best = score;
    found = separator;
  }
  return found;
}

void read_csv(Source& source, char separator, Listing& listing, Budget& budget) {
  CsvReader(source, separator, listing, budget).read();
}

}  // namespace foothold::io
