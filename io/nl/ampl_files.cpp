#include "nl/ampl_files.hpp"

#include <vector>

#include "text/number.hpp"

namespace foothold::io {
namespace {

/// Only the segment of initial values opens a line with an x, and their count follows it.
bool has_initial_values(std::string_view text) {
  const std::size_t segment = text.find("\nx");
  return segment != text.npos && !text.substr(segment).starts_with("\nx0");
}

void append_suffix(std::string& text, const AmplSuffix& suffix) {
  constexpr int kRealValued = 4;
  // The name's length counts its terminator, and the zeros say that there is no table of words.
  text += "suffix " + std::to_string(static_cast<int>(suffix.owner) + kRealValued) + ' ' +
          std::to_string(suffix.values.size()) + ' ' + std::to_string(suffix.name.size() + 1) +
          " 0 0\n";
  text.append(suffix.name) += '\n';
  for (Index k = 0; k < size_of(suffix.values); ++k) {
    text += std::to_string(k) + ' ';
    append_number(text, suffix.values[k] + 0.0);
    text += '\n';
  }
}

}  // namespace

AmplRequest read_ampl_request(const std::string& path, Budget& budget, const WarningHandler& warn) {
  Budget unlimited;
  Source source(path, unlimited, is_binary_nl);
  budget.spend(unlimited.spent());
  if (!is_nl(source.text())) source.fail(source.text(), "not a .nl file, which -AMPL needs");
  AmplRequest request{read_nl_header(source), std::nullopt};
  request.has_values = !request.header.byte_order && has_initial_values(source.text());
  try {
    request.problem = read_nl(source, request.header, path, budget, warn);
  } catch (const Interrupted&) {
    return request;
  }
  source.report_warnings(warn);
  return request;
}

std::string format_ampl_answer(const NlHeader& header, std::string_view message,
                               std::span<const double> point, int code,
                               std::span<const double> duals,
                               std::span<const AmplSuffix> suffixes) {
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
  for (const Index count : {header.rows, size_of(duals), header.columns, size_of(point)})
    add_count(count);
  if (header.bound_tolerance) add_number(*header.bound_tolerance);
  for (const double value : duals) add_number(value);
  for (const double value : point) add_number(value);
  text += "objno 0 " + std::to_string(code) + '\n';
  for (const AmplSuffix& suffix : suffixes) append_suffix(text, suffix);
  return text;
}

}  // namespace foothold::io
