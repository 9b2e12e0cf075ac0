#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "report/record/sub_mips.hpp"
#include "report/record/thinned.hpp"
#include "report/record/timeline.hpp"

namespace foothold::report {

/// What happened in a solve. Lists are thinned; totals are exact.
struct SearchRecord {
  static constexpr std::size_t kCapacity = 2000;

  struct Source {
    std::string name;
    Work work = 0;
    double seconds = 0;
    std::int64_t turns = 0;
    std::int64_t incumbents = 0;
    double gain = 0;  ///< As in `SolutionPool::Credit`.
  };
  struct Solution {
    double seconds = 0;
    double objective = 0;
    int source = 0;
    int thread = kNone;  ///< Unknown if it was announced between turns.
  };
  struct Bound {
    double seconds = 0;
    double value = 0;
  };
  struct Round {
    std::int64_t round = 0;  ///< From 1, over all stages. The counts run up to it.
    std::int64_t flips = 0;
    std::int64_t restarts = 0;
    int stage = 0;
    double distance = 0;
  };
  struct Pump {
    int source = 0;
    double least_distance = kInfinity;
    Thinned<Round> rounds{kCapacity};
  };
  struct Generation {
    int generation = 0;
    Index decoded = 0;  ///< The individuals that have a fitness.
    double best = 0;
    double median = 0;
    double worst = 0;
  };

  std::vector<Source> sources;
  std::vector<Timeline> threads;
  Thinned<Solution> incumbents{kCapacity};
  std::vector<Bound> bounds;
  std::int64_t bound_count = 0;
  std::vector<Pump> pumps;
  Thinned<Generation> generations{kCapacity};
  Thinned<SubMip> gainful_sub_mips{kCapacity};  ///< Apart, so that the others do not thin them.
  Thinned<SubMip> other_sub_mips{kCapacity};
};

/// Fills a record from the callbacks of a solve. Any thread may call it.
class SearchRecorder {
 public:
  /// The calling thread is the first in the record.
  SearchRecorder(mip::Sense sense, std::function<double()> seconds);

  void see(const heuristics::Event& event);
  void see(const Incumbent& incumbent, double seconds);
  /// Only for a solve on one thread, from one of its callbacks.
  [[nodiscard]] const SearchRecord& so_far() const { return record_; }
  /// Call it when the solve has ended.
  [[nodiscard]] const SearchRecord& finish();

 private:
  struct Thread {
    std::thread::id id;
    std::optional<Bar> turn = std::nullopt;
  };

  void note(const heuristics::TurnBegan& turn);
  void note(const heuristics::TurnEnded& turn);
  void note(const heuristics::IncumbentFound& found);
  void note(const heuristics::BoundProved& proved);
  void note(const heuristics::PumpRound& round);
  void note(const heuristics::GenerationGrew& generation);
  template <class Other>
  void note(const Other& /*of_pivot_and_fix*/) {}
  void keep(const std::optional<SubMip>& sub_mip);
  int source_named(std::string_view name);
  int calling_thread();

  double sign_;  // Turns an objective into one that is minimized.
  std::function<double()> seconds_;
  std::mutex mutex_;
  SearchRecord record_;
  std::vector<Thread> threads_;
  std::map<double, int> finders_;  // The threads of the incumbents that are still to be announced.
  SubMipFollower sub_mips_;
};

}  // namespace foothold::report
