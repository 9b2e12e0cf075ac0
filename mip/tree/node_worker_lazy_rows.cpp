// What a NodeWorker does about lazy rows and the caller's cuts.
#include "tree/node_worker.hpp"

namespace foothold::mip {
namespace {

/// How often the caller is asked for cuts at the root, and at another node.
constexpr int kRootCutRequests = 300;
constexpr int kNodeCutRequests = 10;

/// The root is out of date once the lazy rows have grown by this factor and this number.
constexpr Index kLazyGrowth = 2;
constexpr Index kLeastNewLazyRows = 50;
constexpr std::int64_t kMostNodesBeforeLazyRestart = 5000;

/// The root rests on lazy rows if more are tight than this, plus this share of the model's rows.
constexpr double kFewTightLazyRows = 10;
constexpr double kTightLazyShare = 0.1;

}  // namespace

/// True if the LP has new rows. The rounds of cuts own the last rows of the LP, so they go on
/// undisturbed while its point is fractional.
bool NodeWorker::add_lazy_rows(Budget& budget) {
  if (lp_.lazy_rows() == nullptr || (cut_loop_ && !lp_.fractional().empty())) return false;
  if (!lp_.separate(budget)) return false;
  end_cuts();
  return true;
}

bool NodeWorker::add_callers_cuts(Budget& budget) {
  const int most = node_.depth == 0 ? kRootCutRequests : kNodeCutRequests;
  if (!context_.ask_for_cuts || cut_loop_ || cut_requests_ >= most) return false;
  ++cut_requests_;
  context_.ask_for_cuts(lp_.simplex().values(), budget);
  return lp_.separate(budget);
}

/// At the root. A restart makes the tight ones rows of the model, from which presolve and the cuts
/// learn variable bounds and cliques.
bool NodeWorker::rests_on_lazy_rows() {
  return lp_.lazy_rows() != nullptr && options_.restarts && options_.presolve && !cut_loop_ &&
         lp_.lazy_rows()->tight_count() >
             kFewTightLazyRows + kTightLazyShare * lp_.model().row_count();
}

/// The root's cuts, reduced costs and first branchings all came from a weaker relaxation then.
bool NodeWorker::has_outgrown_root() const {
  return knowledge_.lazy_rows() && options_.restarts && options_.presolve &&
         nodes_ <= kMostNodesBeforeLazyRestart &&
         knowledge_.lazy_rows()->size() > kLazyGrowth * root_lazy_rows_ + kLeastNewLazyRows;
}

}  // namespace foothold::mip
