#include "foothold/io/solution_file.hpp"

#include <array>
#include <charconv>
#include <stdexcept>
#include <utility>

#include "solution/model_names.hpp"
#include "text/line_scanner.hpp"
#include "text/number.hpp"

namespace foothold::io {
namespace {

constexpr std::string_view kObjectiveLabel = "=obj=";

enum class UnknownName { refuse, warn };

struct Listing {
  std::vector<std::optional<double>> values;
  std::optional<double> objective;
};

/// The last word is the value, and all before it the name.
std::pair<std::string_view, std::string_view> name_and_value(const Line& line) {
  const std::string_view text = trim(line.text);
  std::size_t split = text.size();
  while (split > 0 && !is_blank(text[split - 1])) --split;
  return {trim(text.substr(0, split)), text.substr(split)};
}

Listing read_listing(Source& source, const mip::Model& model, UnknownName unknown, Budget& budget) {
  const ModelNames columns = ModelNames::of_columns(model);
  Listing listing{std::vector<std::optional<double>>(model.column_count()), {}};
  bool empty = true;
  LineScanner scanner(source, budget);
  while (const Line* const next = scanner.next()) {
    const Line& line = *next;
    const auto [name, number] = name_and_value(line);
    const Column column = columns.find(name);
    // Names may start with the comment sign.
    if (line[0].starts_with('#') && (column == kNone || std::isnan(parse_number(number)))) continue;
    if (spells(line[0], "=infeas=") && column == kNone) {
      source.fail(line[0], "the file holds no solution: it calls the model infeasible");
    }
    if (name.empty()) source.fail(number, "expected a name and a value, not " + quote(number));
    const double value = read_finite_number(source, number);
    if (spells(name, kObjectiveLabel) && !listing.objective) {
      listing.objective = value;
    } else if (column != kNone) {
      if (listing.values[column].value_or(value) != value) {
        source.fail(name, quote(name) + " is given two different values");
      }
      listing.values[column] = value;
    } else if (unknown == UnknownName::warn) {
      source.warn(name, "is not a column of the model, and is skipped");
    } else {
      source.fail(name, quote(name) + " is not a column of the model");
    }
    empty = false;
  }
  if (empty) source.fail(source.end(), "the file is empty: it gives no objective and no value");
  return listing;
}

void append_line(std::string& text, std::string_view name, double value) {
  std::array<char, 32> digits;
  char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
  text += name;
  text += ' ';
  text.append(digits.data(), end);
  text += '\n';
}

}  // namespace

StatedSolution read_solution(const std::string& path, const mip::Model& model) {
  Budget unlimited;
  Source source(path, unlimited);
  const Listing listing = read_listing(source, model, UnknownName::refuse, unlimited);
  StatedSolution solution{{}, listing.objective};
  for (const std::optional<double>& value : listing.values) {
    solution.point.push_back(value.value_or(0));
  }
  return solution;
}

std::optional<SparseVector> read_start(const std::string& path, const mip::Model& model,
                                       Budget& budget, const WarningHandler& warn) {
  try {
    Source source(path, budget);
    const Listing listing = read_listing(source, model, UnknownName::warn, budget);
    source.report_warnings(warn);
    SparseVector start;
    for (Column column = 0; column < model.column_count(); ++column) {
      const std::optional<double>& value = listing.values[column];
      if (value || listing.objective) start.add(column, value.value_or(0));
    }
    return start;
  } catch (const Interrupted&) {
    return std::nullopt;
  }
}

std::string format_solution(const mip::Model& model, std::span<const double> point,
                            double objective) {
  if (size_of(point) != model.column_count()) {
    throw std::invalid_argument("a solution needs one value for each column");
  }
  std::string text;
  append_line(text, kObjectiveLabel, objective);
  for (Column column = 0; column < model.column_count(); ++column) {
    if (point[column] != 0) append_line(text, model.column_name(column), point[column]);
  }
  return text;
}

}  // namespace foothold::io
