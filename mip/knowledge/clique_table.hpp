#pragma once

#include <span>
#include <vector>

#include "foothold/lp/budget.hpp"
#include "foothold/mip/model.hpp"
#include "knowledge/inequalities.hpp"

namespace foothold::mip {

/// The statement that a binary column has a value: 2·column + value.
using Literal = Index;

[[nodiscard]] constexpr Literal literal_of(Column column, bool value) {
  return 2 * column + static_cast<Index>(value);
}
[[nodiscard]] constexpr Column column_of(Literal literal) { return literal >> 1; }
[[nodiscard]] constexpr bool value_of(Literal literal) { return (literal & 1) != 0; }
[[nodiscard]] constexpr Literal negation_of(Literal literal) { return literal ^ 1; }

/// Cliques: sets of literals of which at most one is true in any solution. When a literal becomes
/// true, all others in the cliques `containing` it become false. "a implies b" is the clique
/// {a, ¬b}.
class CliqueTable {
 public:
  /// Adds the cliques in the model's rows, as far as the budget goes, in space linear in each row's
  /// length. `rows` is its matrix by rows.
  void add_from(const Model& model, const SparseMatrix& rows, Budget& budget);
  /// The same for other inequalities. Spans from this table survive neither call.
  void add_from(const Model& model, const Inequalities& inequalities);

  [[nodiscard]] Index size() const { return size_of(equivalent_rows_); }
  [[nodiscard]] Index literal_entries() const { return size_of(literals_); }
  [[nodiscard]] std::span<const Literal> operator[](Index clique) const {
    return {literals_.data() + starts_[clique], literals_.data() + starts_[clique + 1]};
  }

  /// The row that has a side with exactly the clique's columns and 0-1 solutions, or kNone.
  [[nodiscard]] Row equivalent_row(Index clique) const { return equivalent_rows_[clique]; }

  /// The cliques that hold this literal, in increasing order.
  [[nodiscard]] std::span<const Index> containing(Literal literal) const {
    const List list = literal < size_of(lists_) ? lists_[literal] : List();
    return {memberships_.data() + list.start, static_cast<std::size_t>(list.size)};
  }

  /// Whether two different literals share a clique; linear in the lengths of their lists.
  [[nodiscard]] bool in_conflict(Literal first, Literal second) const;

 private:
  /// A segment of `memberships_`; when full, it moves to the end with twice the room.
  struct List {
    Index start = 0;
    Index size = 0;
    Index capacity = 0;
  };
  struct Item {
    Literal literal;
    double weight;
  };

  void add(std::span<const Literal> literals, Row equivalent_row = kNone);
  void add_from_side(const Model& model, SparseView entries, double sign, double bound, Row row);
  void add_from_items(double capacity, Row row);

  std::vector<Index> starts_{0};
  std::vector<Literal> literals_;
  std::vector<Row> equivalent_rows_;
  std::vector<List> lists_;
  std::vector<Index> memberships_;

  std::vector<Item> items_;
  std::vector<Literal> members_;
};

}  // namespace foothold::mip
