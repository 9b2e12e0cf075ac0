#pragma once

#include <string_view>

#include "search/events.hpp"

namespace foothold::heuristics {

/// Runs the task as one turn of `source`, and returns what it took from the budget.
template <class Task>
Work watched_turn(const Options& options, std::string_view source, const Budget& budget,
                  Task task) {
  const Work before = budget.spent();
  notify(options, TurnBegan{source});
  task();
  const Work work = budget.spent() - before;
  notify(options, TurnEnded{work});
  return work;
}

}  // namespace foothold::heuristics
