#pragma once

namespace foothold::heuristics {

/// For the few places where time must be set against work. Machines differ from it by half or so.
inline constexpr double kWorkPerSecond = 5e8;

}  // namespace foothold::heuristics
