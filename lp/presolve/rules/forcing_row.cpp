#include "presolve/lp_rules.hpp"

namespace foothold::presolving {

void forcing_row(const Problem& problem, Row row, Reducer& reducer) {
  for (const Side side : kSides) {
    const double excess =
        beyond(side, problem.reach(row, opposite(side)), problem.sides(row)[side]);
    if (excess < -problem.noise(row) || !reducer.tolerates(row, excess)) continue;
    // Room that is noise to the row can still be a real range to a column with a tiny coefficient.
    const double room = problem.error(row) - excess;
    const bool leaves_room =
        room > 0 && std::ranges::any_of(problem.row(row), [&](const Nonzero& entry) {
          return room * std::max(1.0, problem.leverage(entry.index)) >
                 kNegligible * std::abs(entry.value);
        });
    if (!leaves_room) return reducer.force_row(row, side);
  }
}

}  // namespace foothold::presolving
