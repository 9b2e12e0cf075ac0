#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "conflict/conflict_analysis.hpp"
#include "foothold/lp/simplex.hpp"
#include "propagation/sharing.hpp"
#include "tree/node/active_lazy_rows.hpp"
#include "tree/node/tree_options.hpp"

namespace foothold::mip {

struct Fractional {
  Column column;
  double value;
};

/// The subproblem that a worker is looking at: a Domain, and a Simplex that follows it.
///
/// The simplex gets the bounds of integers and of columns in disjunctions. Those that propagation
/// finds for other columns follow from the rows, and would only add degeneracy. Indicator rows come
/// after the model's rows, and are free until their trigger is fixed to its active value.
class NodeLp {
 public:
  /// The simplex holds the model's relaxation. The other arguments must outlive this.
  NodeLp(Knowledge& knowledge, const TreeOptions& options, lp::Simplex simplex);
  NodeLp(const NodeLp&) = delete;
  NodeLp& operator=(const NodeLp&) = delete;

  [[nodiscard]] const Structure& structure() const { return structure_; }
  [[nodiscard]] const Model& model() const { return structure_.model(); }
  [[nodiscard]] std::span<const Column> integers() const { return structure_.integers(); }
  /// Take its changes back with `undo`, if a solve has seen them.
  [[nodiscard]] Domain& domain() { return domain_; }
  [[nodiscard]] const Domain& domain() const { return domain_; }
  [[nodiscard]] lp::Simplex& simplex() { return simplex_; }
  [[nodiscard]] const lp::Simplex& simplex() const { return simplex_; }
  /// The rows of the simplex after the model's: indicator rows without a limit, and then cuts and
  /// lazy rows.
  [[nodiscard]] Inequalities& extra_rows() { return extra_rows_; }
  /// Null if the model has none.
  [[nodiscard]] ActiveLazyRows* lazy_rows() { return lazy_rows_ ? &*lazy_rows_ : nullptr; }
  [[nodiscard]] Sharing& sharing() { return sharing_; }
  [[nodiscard]] ConflictAnalysis& analysis() { return analysis_; }
  [[nodiscard]] double cutoff() const { return domain_.cutoff(); }

  /// Goes on from another simplex of the relaxation. The extra rows begin slack.
  void reset_simplex(const lp::Simplex& simplex);
  void undo(Domain::Mark mark);
  /// False if the domain is infeasible.
  bool propagate(Budget& budget);

  /// The simplex method's word, which will do for a heuristic. Only `cut_off` is proved.
  lp::Status solve(Budget& budget, std::int64_t iteration_limit = lp::Simplex::kNoIterationLimit);
  /// These follow a solve with those of lp::Simplex. A deduction must rest on `proof()`.
  lp::Status confirm(Budget& budget) { return noted(simplex_.confirm(budget), budget); }
  lp::Status refine(Budget& budget) { return noted(simplex_.refine(budget), budget); }
  [[nodiscard]] lp::Proof proof() const { return simplex_.proof(); }
  /// The integers that were fractional at the last `optimal`.
  [[nodiscard]] std::span<const Fractional> fractional() const { return fractional_; }
  /// After `optimal`: adds lazy rows that the point violates. If so, it must be solved again.
  bool separate(Budget& budget);
  /// The LP of the last solve, without the cuts.
  [[nodiscard]] lp::LinearProgram program() const;

  /// For trying changes and taking them back, in both the domain and the simplex.
  void checkpoint();
  void roll_back();

  /// Conflict analysis after a solve that ended `infeasible`, or else above the cutoff. False if
  /// its multipliers do not prove that.
  bool analyze(lp::Status status, Budget& budget);
  /// Learns the proof of a confirmed `infeasible` or `cut_off`, if that is short enough to pay.
  void learn_proof(lp::Status status, Budget& budget);
  /// Keeps the reduced costs of these duals, to fix more columns as the cutoff falls, and returns
  /// them as a lesson. There must be no decision.
  Lesson learn_root_duals(std::span<const double> duals, Budget& budget);

  /// The model within the present bounds, with the cuts as rows.
  [[nodiscard]] Model restricted_model() const;

 private:
  void attach_simplex();
  void mark_stale(Domain::Mark first, Domain::Mark end);
  void load_bounds();
  void load_indicators(Column trigger);
  lp::Status noted(lp::Status status, Budget& budget);

  const Structure& structure_;
  const TreeOptions& options_;
  Domain domain_;
  Sharing sharing_;
  lp::Simplex simplex_;
  Inequalities extra_rows_;
  std::optional<ActiveLazyRows> lazy_rows_;
  DualProof proof_;
  ConflictAnalysis analysis_;
  std::vector<Fractional> fractional_;

  enum class Tracking : std::uint8_t { ignored, loaded, stale };
  std::vector<Tracking> tracking_;
  std::vector<Column> stale_;
  Domain::Mark loaded_mark_ = 0;  ///< Changes before it are in the simplex.
  Domain::Mark checkpoint_mark_ = 0;
  /// Adding rows voids the simplex's own checkpoint; this basis then serves.
  lp::StoredBasis checkpoint_basis_;
  bool has_new_rows_ = false;
  bool solved_since_checkpoint_ = false;
};

}  // namespace foothold::mip
