#include "foothold/heuristics/solve.hpp"

namespace foothold {

std::string_view to_string(SolveStatus status) {
  switch (status) {
    case SolveStatus::optimal: return "optimal";
    case SolveStatus::feasible: return "feasible";
    case SolveStatus::infeasible: return "infeasible";
    case SolveStatus::unbounded: return "unbounded";
    case SolveStatus::unknown: break;
  }
  return "unknown";
}

}  // namespace foothold
