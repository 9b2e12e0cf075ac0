#include "solver/named_options.hpp"

#include <utility>

#include "options/solve_options.hpp"

namespace foothold::heuristics {

void set_named_option(const std::string& key, const std::string& value, Options& options,
                      Limits& limits) {
  Options changed = options;
  const bool is_setting = key.find('.') != std::string::npos;
  if (is_setting) {
    std::erase_if(changed.settings, [&](const Setting& setting) { return setting.key == key; });
    changed.settings.push_back({key, value});
  } else {
    set_solve_option({key, value}, changed, limits);
  }
  if (is_setting || changed.heuristics != options.heuristics) validate(changed);
  options = std::move(changed);
}

}  // namespace foothold::heuristics
