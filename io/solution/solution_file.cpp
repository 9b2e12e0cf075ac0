#include "foothold/io/solution_file.hpp"

#include <cmath>
#include <stdexcept>

#include "bytes/output_file.hpp"
#include "model/kept_warnings.hpp"
#include "solution/formats.hpp"
#include "solution/solution_text.hpp"
#include "text/name_table.hpp"
#include "text/number.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

void append_line(std::string& text, std::string_view name, double value) {
  text += name;
  text += ' ';
  append_number(text, value);
  text += '\n';
}

[[noreturn]] void refuse_column(Column column, const std::string& cause) {
  throw std::invalid_argument("cannot write a solution: column " + std::to_string(column) + " " +
                              cause);
}

/// Why no line of a file can hold this name, or null.
const char* flaw_of(std::string_view name) {
  if (name.empty()) return "is empty";
  if (name.size() > kMaxNameBytes) return "is too long to be read back";
  if (name.find_first_of("\r\n") != name.npos) return "holds a line break";
  if (name.find('\0') != name.npos) return "holds a zero byte";
  return trim(name) == name ? nullptr : "starts or ends with a blank";
}

/// A file finds its columns by name alone. Columns that are zero count too, so that the same model
/// is not refused with one point and accepted with the next.
void require_readable_names(const std::vector<std::string>& names) {
  NameTable seen;
  for (Column column = 0; column < size_of(names); ++column) {
    if (const char* flaw = flaw_of(names[column])) {
      refuse_column(column, std::string("has a name that ") + flaw);
    }
    if (const auto [first, is_new] = seen.insert(names[column]); !is_new) {
      refuse_column(column, "has the same name as column " + std::to_string(first) + ", " +
                                quote(names[column]));
    }
  }
}

}  // namespace

StatedSolution read_solution(const std::string& path, const mip::Model& model,
                             const WarningHandler& warn) {
  Budget unlimited;
  Source source(path, unlimited);
  const Listing listing = read_listing(source, model, UnknownName::refuse, unlimited);
  StatedSolution solution{{}, listing.objective};
  source.report_warnings(keeping_in(solution.warnings, warn));
  for (Column column = 0; column < model.column_count(); ++column) {
    solution.point.push_back(listing.value(column).value_or(0));
  }
  return solution;
}

std::optional<StatedStart> read_start(const std::string& path, const mip::Model& model,
                                      Budget& budget, const WarningHandler& warn) {
  try {
    Source source(path, budget);
    const Listing listing = read_listing(source, model, UnknownName::warn, budget);
    StatedStart start;
    source.report_warnings(keeping_in(start.warnings, warn));
    for (Column column = 0; column < model.column_count(); ++column) {
      if (const auto value = listing.value(column)) start.add(column, *value);
    }
    return start;
  } catch (const Interrupted&) {
    return std::nullopt;
  }
}

std::string solution_text(const mip::Model& model, std::span<const double> point,
                          double objective) {
  std::string text;
  append_line(text, kObjectiveLabel, objective);
  for (Column column = 0; column < model.column_count(); ++column) {
    if (point[column] != 0) append_line(text, model.column_name(column), point[column]);
  }
  return text;
}

std::string format_solution(const mip::Model& model, std::span<const double> point,
                            double objective) {
  if (size_of(point) != model.column_count()) {
    throw std::invalid_argument("a solution needs one value for each column");
  }
  for (Column column = 0; column < model.column_count(); ++column) {
    if (!std::isfinite(point[column])) refuse_column(column, "has a value that is not finite");
  }
  if (!std::isfinite(objective)) {
    throw std::invalid_argument("cannot write a solution: its objective is not finite");
  }
  require_readable_names(model.column_names);
  return solution_text(model, point, objective);
}

void write_solution(const std::string& path, const mip::Model& model, std::span<const double> point,
                    double objective) {
  const std::string text = format_solution(model, point, objective);
  OutputFile(path).write(text);
}

}  // namespace foothold::io
