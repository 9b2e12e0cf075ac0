#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

#include "foothold/lp/simplex.hpp"

namespace foothold::report {

/// As `foothold pivots`, Python and the playground spell them.
inline constexpr std::array<std::pair<const char*, lp::Pricing>, 5> kPricingNames{{
    {"auto", lp::Pricing::automatic},
    {"steepest-edge", lp::Pricing::steepest_edge},
    {"devex", lp::Pricing::devex},
    {"dantzig", lp::Pricing::dantzig},
    {"bland", lp::Pricing::bland},
}};

[[nodiscard]] inline lp::Pricing pricing_named(const std::string& name) {
  for (const auto& [known, pricing] : kPricingNames) {
    if (name == known) return pricing;
  }
  throw std::invalid_argument("unknown pricing rule '" + name + "'");
}

/// The model's own vertices from the slack basis. The textbook rules see the model unscaled.
[[nodiscard]] inline lp::SimplexOptions study_options(lp::Pricing pricing, std::uint64_t seed = 0) {
  return {.pricing = pricing,
          .scale = pricing != lp::Pricing::dantzig && pricing != lp::Pricing::bland,
          .crash = false,
          .perturb = false,
          .seed = seed};
}

}  // namespace foothold::report
