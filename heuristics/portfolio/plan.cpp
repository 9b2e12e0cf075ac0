#include "portfolio/plan.hpp"

namespace foothold::heuristics {

using enum Bandit::Pace;
using enum Member::Needs;
using enum Member::Place;

Plan::Plan()
    : opening{{kPolish, nothing, all, 0, 2},
              {"fix-and-propagate", nothing, all, 1, 1},
              {"tabu", nothing, all, 1, 1}},
      main{{kPolish, nothing, all, 0, 3},
           {kRelaxation, nothing, first, 4, 5, leading},
           {kFirstOrder, slow_relaxation, last, 1.2, 1.5, leading},
           {"fix-and-propagate", nothing, all, 2, 0.4, earned, 8},
           {"tabu", nothing, all, 2, 1.5},
           {"dive", relaxation, all, 3, 1.5, earned, 12},
           {"lns", nothing, all, 1.5, 6},
           {"reweighted-pump", relaxation, first, 2, 0.1},
           {"line-search-pump", relaxation, last, 1, 0},
           {"tree", relaxation, first, 2, 3, steady},
           {"pivot-and-fix", relaxation, last, 0.2, 0.1},
           {"repair", relaxation, last, 0.3, 0},
           {"brkga", relaxation, last, 0.1, 0},
           {"local-branching", relaxation, last, 0, 0.1}} {}

void declare(OptionTable& table, Plan& plan) {
  std::vector<std::string_view> left_out;
  for (const Member& member : plan.main) {
    if (member.name == kRelaxation) continue;
    bool enabled = true;
    table.add_switch(member.name, enabled, "It takes part.");
    if (!enabled) left_out.push_back(member.name);
  }
  for (const std::string_view name : left_out) {
    for (std::vector<Member>* members : {&plan.opening, &plan.main}) {
      std::erase_if(*members, [name](const Member& member) { return member.name == name; });
    }
  }
}

}  // namespace foothold::heuristics
