#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "search/events.hpp"

namespace foothold::report {

inline constexpr std::string_view kPivotAndFix = "pivot-and-fix";

/// A sub-MIP of Pivot-and-Fix, and what came of it.
struct SubMip {
  std::int64_t number = 0;     ///< From 1.
  std::int64_t iteration = 0;  ///< The pivot that reached its vertex.
  heuristics::SubMipBegan integers{};
  std::string_view outcome = "unfinished";  ///< Or "improved", "exhausted" or "node-limit".
  double objective = kInfinity;             ///< Of its last incumbent, if that is known.

  [[nodiscard]] bool has_improved() const { return outcome == "improved"; }
};

/// Puts sub-MIPs together from the events of a search.
class SubMipFollower {
 public:
  /// Returns the sub-MIP that this event ends, if any.
  std::optional<SubMip> see(const heuristics::Event& event) {
    if (const auto* vertex = std::get_if<heuristics::VertexReached>(&event.what)) {
      iteration_ = vertex->pivot.iteration;
    } else if (const auto* began = std::get_if<heuristics::SubMipBegan>(&event.what)) {
      open_ = SubMip{++count_, iteration_, *began};
    } else if (const auto* found = std::get_if<heuristics::IncumbentFound>(&event.what)) {
      if (!open_ || found->source != kPivotAndFix) return std::nullopt;
      open_->outcome = "improved";
      open_->objective = found->objective;
    } else if (const auto* end = std::get_if<heuristics::SubMipEnded>(&event.what); end && open_) {
      open_->outcome = end->improved ? "improved" : end->exhausted ? "exhausted" : "node-limit";
      if (!end->improved) open_->objective = kInfinity;  // It came late from an earlier one.
      return finish();
    }
    return std::nullopt;
  }

  /// Returns the one that the end of the search has cut short, if any.
  std::optional<SubMip> finish() { return std::exchange(open_, std::nullopt); }

 private:
  std::int64_t count_ = 0;
  std::int64_t iteration_ = 0;
  std::optional<SubMip> open_;
};

}  // namespace foothold::report
