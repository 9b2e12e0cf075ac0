#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "foothold/heuristics/explain.hpp"

namespace foothold::iis {

/// A constraint of a model, by its place in a `Numbering`.
using Member = Index;

/// Rows come first, then indicator rows, ordered sets, semi-continuous conditions and bounds.
struct Numbering {
  explicit Numbering(const mip::Model& model)
      : first_indicator(model.row_count()),
        first_set(first_indicator + size_of(model.indicators)),
        first_semi(first_set + size_of(model.ordered_sets)),
        first_bound(first_semi + size_of(model.semi_continuous)),
        count(first_bound + 2 * model.column_count()) {}

  [[nodiscard]] Member lower(Column column) const { return first_bound + 2 * column; }
  [[nodiscard]] Member upper(Column column) const { return lower(column) + 1; }
  [[nodiscard]] bool is_row(Member member) const { return member < first_indicator; }
  [[nodiscard]] bool is_bound(Member member) const { return member >= first_bound; }
  [[nodiscard]] ColumnBound bound(Member member) const {
    const Index place = member - first_bound;
    return {place / 2, place % 2 == 0 ? BoundSide::lower : BoundSide::upper};
  }

  Member first_indicator;
  Member first_set;
  Member first_semi;
  Member first_bound;
  Index count;
};

/// The constraints of a model that are still under suspicion, with those that are taken as given.
/// It has a model of its own, without costs, from which `compact` takes out what is absent.
class Subsystem {
 public:
  enum class Role : std::uint8_t {
    absent,
    open,       ///< It may yet turn out to be needless.
    postponed,  ///< The same, but the last trial did not decide it.
    necessary,  ///< A point satisfies all the others.
    kept,
  };

  /// All of a model, which must outlive this. Throws std::invalid_argument if `keep` names
  /// something that the model lacks.
  Subsystem(const mip::Model& whole, const Constraints& keep);

  /// It may still hold absent members.
  [[nodiscard]] const mip::Model& model() const { return model_; }
  [[nodiscard]] const Numbering& numbering() const { return numbering_; }
  [[nodiscard]] Role role(Member member) const { return roles_[member]; }
  [[nodiscard]] bool has(Member member) const { return roles_[member] != Role::absent; }
  [[nodiscard]] bool is_undecided(Member member) const {
    return roles_[member] == Role::open || roles_[member] == Role::postponed;
  }
  void set_role(Member member, Role role) { roles_[member] = role; }

  /// The model of the members that are present, but for `left_out`. Rows and columns keep their
  /// places.
  [[nodiscard]] mip::Model without(std::span<const Member> left_out) const;
  /// By column: whether a disjunction that is present has it.
  [[nodiscard]] std::vector<bool> columns_in_disjunctions() const;

  /// Drops each bound beyond which no row would gain. That changes the feasibility of no subset of
  /// the rows, since a point beyond such a bound can be moved back to it.
  void drop_idle_bounds();
  /// Takes absent rows and unused columns out of the model, if that halves it. True if it does;
  /// the members then have new numbers.
  bool compact();

  /// The members that are neither absent nor kept, in the whole model's terms.
  [[nodiscard]] Explanation explanation() const;

 private:
  void keep_all(const Constraints& keep);
  [[nodiscard]] std::vector<bool> used_columns() const;
  void restrict_to(const std::vector<bool>& used);

  const mip::Model& whole_;
  mip::Model model_;
  Numbering numbering_;
  std::vector<Role> roles_;
  std::vector<Member> origins_;  // In the whole model's numbering; they rise.
};

}  // namespace foothold::iis
