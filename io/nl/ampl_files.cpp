#include "nl/ampl_files.hpp"

#include <vector>

#include "text/number.hpp"

namespace foothold::io {

AmplRequest read_ampl_request(const std::string& path, Budget& budget, const WarningHandler& warn) {
  Budget unlimited;
  Source source(path, unlimited, is_binary_nl);
  budget.spend(unlimited.spent());
  if (!is_nl(source.text())) source.fail(source.text(), "not a .nl file, which -AMPL needs");
  AmplRequest request{read_nl_header(source), std::nullopt};
  try {
    request.problem = read_nl(source, request.header, path, budget, warn);
  } catch (const Interrupted&) {
    return request;
  }
  source.report_warnings(warn);
  return request;
}

std::string format_ampl_answer(const NlHeader& header, std::string_view message,
                               std::span<const double> point, int code) {
  std::string text = std::string(message) + "\n\nOptions\n";
  const auto add_count = [&](Index count) { text += std::to_string(count) + '\n'; };
  const auto add_number = [&](double value) {
    append_number(text, value + 0.0);
    text += '\n';
  };
  // Readers insist on three options, and learn of a tolerance from a count that is two too high.
  std::vector<Index> options = header.options;
  if (options.size() < 3) options.resize(3);
  add_count(size_of(options) + (header.bound_tolerance ? 2 : 0));
  for (const Index option : options) add_count(option);
  for (const Index count : {header.rows, 0, header.columns, size_of(point)}) add_count(count);
  if (header.bound_tolerance) add_number(*header.bound_tolerance);
  for (const double value : point) add_number(value);
  return text + "objno 0 " + std::to_string(code) + '\n';
}

}  // namespace foothold::io
