#include "neighborhoods/cheap_search.hpp"

#include <memory>
#include <utility>

namespace foothold::heuristics {

CheapSearch::CheapSearch(mip::Tree& tree, mip::Knowledge& presolved, std::vector<double> start,
                         bool is_solution, Random random, Work work)
    : tree_(tree), structure_(presolved.structure()), work_left_(work) {
  if (is_solution) {
    walk_.emplace(structure_, random).restart(start);
  } else {
    fixing_.emplace(presolved, random)
        .set_guide(std::make_shared<const std::vector<double>>(std::move(start)));
  }
}

bool CheapSearch::run(Budget& budget) {
  Budget share = budget.slice(work_left_);
  if (walk_) {
    walk_->lower_cutoff(structure_.cutoff_below(tree_.objective()));
    if (walk_->run(share)) tree_.submit(walk_->best(), share);
  }
  for (auto outcome = FixingSearch::Outcome::failed;
       fixing_ && outcome != FixingSearch::Outcome::paused;) {
    fixing_->set_cutoff(structure_.cutoff_below(tree_.objective()));
    outcome = fixing_->run(share);
    if (outcome == FixingSearch::Outcome::solved) tree_.submit(fixing_->point(), share);
    if (outcome == FixingSearch::Outcome::exhausted) return true;
  }
  work_left_ -= share.spent();
  return work_left_ <= 0;
}

}  // namespace foothold::heuristics
