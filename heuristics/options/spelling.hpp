#pragma once

#include <span>
#include <string>
#include <string_view>

namespace foothold::heuristics {

/// The top-level option that Gurobi, HiGHS, SCIP, Cbc or PuLP call so, or else the word itself.
[[nodiscard]] std::string_view own_name(std::string_view word);

/// "; did you mean 'NAME'?" for the name that is nearest to a mistyped word, or "" if none is near.
/// A name is near if it is the word's `own_name`, if it takes about one edit for three letters, or
/// if it contains the word. The hint has `prefix` before the name.
[[nodiscard]] std::string did_you_mean(std::string_view word,
                                       std::span<const std::string_view> names,
                                       std::string_view prefix = "");

}  // namespace foothold::heuristics
