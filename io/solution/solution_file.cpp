#include "foothold/io/solution_file.hpp"

#include <stdexcept>

#include "solution/formats.hpp"
#include "text/number.hpp"
#include "text/output_file.hpp"

namespace foothold::io {
namespace {

void append_line(std::string& text, std::string_view name, double value) {
  text += name;
  text += ' ';
  append_number(text, value);
  text += '\n';
}

}  // namespace

StatedSolution read_solution(const std::string& path, const mip::Model& model,
                             const WarningHandler& warn) {
  Budget unlimited;
  Source source(path, unlimited);
  const Listing listing = read_listing(source, model, UnknownName::refuse, unlimited);
  source.report_warnings(warn);
  StatedSolution solution{{}, listing.objective};
  for (Column column = 0; column < model.column_count(); ++column) {
    solution.point.push_back(listing.value(column).value_or(0));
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
      if (const auto value = listing.value(column)) start.add(column, *value);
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

void write_solution(const std::string& path, const mip::Model& model, std::span<const double> point,
                    double objective) {
  OutputFile(path).write(format_solution(model, point, objective));
}

}  // namespace foothold::io
