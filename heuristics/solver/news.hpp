#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "foothold/mip/model.hpp"
#include "search/migration.hpp"

namespace foothold::heuristics {

/// What one rank tells another. Each part holds by itself and for good, so news can be repeated or
/// overtaken without harm.
struct News {
  struct Find {
    std::vector<double> point;  ///< Of the caller's model.
    std::string source;
    int rank = 0;
  };

  double bound = -kInfinity;  ///< As in `SolutionPool::report_bound`.
  bool has_ray = false;
  std::optional<Find> find;
  Migration::Party elites;
};

/// A hash of all that decides a model's solutions and their values.
[[nodiscard]] std::uint64_t fingerprint(const mip::Model& model);

/// Exact. A vector takes two bits for each value, and eight bytes more for each but 0 and 1.
[[nodiscard]] std::string encode(const News& news, std::uint64_t fingerprint);
/// Nothing unless the message is whole, undamaged, and has this fingerprint.
[[nodiscard]] std::optional<News> decode(std::string_view message, std::uint64_t fingerprint);

}  // namespace foothold::heuristics
