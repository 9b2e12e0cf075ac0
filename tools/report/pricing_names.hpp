#pragma once

#include <array>
#include <utility>

#include "foothold/lp/simplex.hpp"

namespace foothold::report {

/// As `foothold pivots` and the playground spell them.
inline constexpr std::array<std::pair<const char*, lp::Pricing>, 5> kPricingNames{{
    {"auto", lp::Pricing::automatic},
    {"steepest-edge", lp::Pricing::steepest_edge},
    {"devex", lp::Pricing::devex},
    {"dantzig", lp::Pricing::dantzig},
    {"bland", lp::Pricing::bland},
}};

}  // namespace foothold::report
