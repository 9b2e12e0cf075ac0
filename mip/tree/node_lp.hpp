#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "propagation/domain.hpp"
#include "tree/dual_proof.hpp"
#include "tree/tree_options.hpp"

namespace foothold::mip {

struct Fractional {
  Column column;
  double value;
};

/// The subproblem that the search is looking at: a Domain, and a Simplex that follows it.
///
/// The simplex gets the bounds of integers and of columns in disjunctions. Those that propagation
/// finds for other columns follow from the rows, and would only add degeneracy. Indicator rows come
/// after the model's rows, and are free until their trigger is fixed to its active value.
class NodeLp {
 public:
  /// The model and options must outlive this.
  NodeLp(const Model& model, const TreeOptions& options, Budget& budget);
  NodeLp(const NodeLp&) = delete;
  NodeLp& operator=(const NodeLp&) = delete;

  /// The given model with its indicator rows appended as free rows.
  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const SparseMatrix& rows() const { return rows_; }
  [[nodiscard]] const CliqueTable& cliques() const { return cliques_; }
  [[nodiscard]] const InequalitySystem& system() const { return system_; }
  [[nodiscard]] const Domain& domain() const { return domain_; }
  [[nodiscard]] lp::Simplex& simplex() { return simplex_; }
  [[nodiscard]] const lp::Simplex& simplex() const { return simplex_; }
  [[nodiscard]] std::span<const Column> integers() const { return integers_; }
  [[nodiscard]] double cutoff() const { return cutoff_; }

  void set_cutoff(double cutoff);
  void tighten(BoundChange change) { domain_.tighten(change); }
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
  /// The LP of the last solve, without the cuts.
  [[nodiscard]] lp::LinearProgram program() const;

  /// For trying changes and taking them back, in both the domain and the simplex.
  void checkpoint();
  void roll_back();

  /// Declares the present bounds valid for the whole search.
  void make_bounds_global();
  /// Announces rows that were appended to the simplex and stay there.
  void note_cuts(const CutRows& cuts) { proof_.add_rows(cuts); }
  /// Learns the proof of an `infeasible` or `cut_off`, if that is short enough to pay.
  void learn_proof(lp::Status status, Budget& budget);
  /// Keeps the reduced costs of the root's optimum, to fix more columns as the cutoff falls.
  void learn_root_duals(Budget& budget);

  /// The given model within the present bounds.
  [[nodiscard]] Model restricted_model() const;

 private:
  void mark_stale(Domain::Mark first, Domain::Mark end);
  void load_bounds();
  void load_indicators(Column trigger);
  lp::Status noted(lp::Status status, Budget& budget);

  const Model& given_;
  const TreeOptions& options_;
  std::optional<Model> extended_;
  const Model& model_;
  SparseMatrix rows_;
  CliqueTable cliques_;
  InequalitySystem system_;
  Domain domain_;
  lp::Simplex simplex_;
  DualProof proof_;
  std::vector<Column> integers_;
  std::vector<Fractional> fractional_;
  double cutoff_ = kInfinity;

  enum class Tracking : std::uint8_t { ignored, loaded, stale };
  std::vector<Tracking> tracking_;
  std::vector<Column> stale_;
  Domain::Mark loaded_mark_ = 0;  ///< Changes before it are in the simplex.
  Domain::Mark checkpoint_mark_ = 0;
  bool solved_since_checkpoint_ = false;
  Domain::Mark global_mark_ = 0;
  Index permanent_proofs_ = 0;
};

}  // namespace foothold::mip
