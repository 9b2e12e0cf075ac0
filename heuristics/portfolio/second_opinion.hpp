#pragma once

#include "portfolio/link.hpp"

namespace foothold::heuristics {

/// Whether a claim of infeasibility could come from presolve's rounding errors.
[[nodiscard]] bool needs_second_opinion(const mip::Model& model, const Options& options);

/// Puts such a claim to the test: a search of the model as it is, about as long as the proof took.
/// If that finds a point, the solve starts over from there.
[[nodiscard]] Result second_opinion(const mip::Model& model, Options options, Result claim,
                                    Link& link, Budget& budget);

}  // namespace foothold::heuristics
