#pragma once

#include <vector>

#include "foothold/mip/model.hpp"
#include "knowledge/bound.hpp"

namespace foothold::mip {

/// A model as propagation sees it: inequalities Σ w·z ≤ limit over signed columns z, with w > 0.
/// First comes the objective, then each finite side of a row, then each side of an indicator row.
/// It never changes, so any number of Domains and threads can share it.
class InequalitySystem {
 public:
  static constexpr Index kObjective = 0;

  /// The model must outlive this. `rows` is its matrix by rows.
  InequalitySystem(const Model& model, const SparseMatrix& rows);

  [[nodiscard]] const Model& model() const { return *model_; }
  [[nodiscard]] Index size() const { return terms_.size(); }
  [[nodiscard]] Index nonzeros() const { return terms_.nonzeros(); }
  [[nodiscard]] SparseView terms(Index inequality) const { return terms_[inequality]; }
  [[nodiscard]] double limit(Index inequality) const { return limits_[inequality]; }

  /// The inequalities whose least activity rises with the lower bound of z, and its weights.
  [[nodiscard]] SparseView occurrences(SignedColumn z) const { return occurrences_[z]; }

  /// How many rows may become violated when z rises.
  [[nodiscard]] Index locks(SignedColumn z) const {
    const SparseView view = occurrences_[z];
    return view.size() - static_cast<Index>(!view.empty() && view[0].index == kObjective);
  }

  /// The indicator row that an inequality is a side of, or null.
  [[nodiscard]] const IndicatorRow* indicator(Index inequality) const {
    return inequality < first_conditional_
               ? nullptr
               : &model_->indicators[indicator_of_[inequality - first_conditional_]];
  }

  /// For a model with disjunctions: the inequalities that a column triggers, and the ordered sets
  /// and semi-continuous declarations that hold it.
  [[nodiscard]] SparseView triggered_by(Column column) const { return triggered_[column]; }
  [[nodiscard]] SparseView sets_with(Column column) const { return sets_[column]; }
  [[nodiscard]] SparseView semi_continuity_of(Column column) const { return semis_[column]; }

 private:
  void add_side(SparseView entries, bool negated, double limit);
  void add_sides(SparseView entries, double lower, double upper);
  void index_disjunctions();

  const Model* model_;
  SparseMatrix terms_;
  std::vector<double> limits_;
  SparseMatrix occurrences_;
  Index first_conditional_ = 0;
  std::vector<Index> indicator_of_;
  SparseMatrix triggered_;
  SparseMatrix sets_;
  SparseMatrix semis_;
};

}  // namespace foothold::mip
