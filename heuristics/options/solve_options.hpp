#pragma once

#include <vector>

#include "options/option_table.hpp"

/// The options of a solve as a whole. The program's flags, AMPL's keywords, the keys of C, Python
/// and JavaScript, and the reference page all come from these declarations.
namespace foothold::heuristics {

void declare(OptionTable& table, Limits& limits);
void declare(OptionTable& table, Options& options);

/// Throws std::invalid_argument if a field of these `Limits` or `Options` is out of its range.
template <class Fields>
void check_ranges(Fields fields) {
  OptionTable table({});
  declare(table, fields);
}

[[nodiscard]] std::vector<OptionInfo> list_solve_options();
/// It takes `own_name` of the key. Throws std::invalid_argument, and changes nothing, if the key or
/// the value will not do.
void set_solve_option(const Setting& setting, Options& options, Limits& limits);

}  // namespace foothold::heuristics
