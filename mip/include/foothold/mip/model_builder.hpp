#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "foothold/mip/model.hpp"

namespace foothold::mip {

struct NewColumn {
  double cost = 0;
  double lower = 0;
  double upper = kInfinity;
  bool integer = false;
  bool semi_continuous = false;  ///< It may also be zero, where its bounds exclude that.
  std::string name{};
};

struct NewRow {
  double lower = -kInfinity;
  double upper = kInfinity;
  std::string name{};
};

/// Builds or changes a model, with columns and rows in any order and costs in the model's own
/// sense. Entries of a row that repeat a column are added up. A bound of size 1e20 or more is
/// infinite. A call with a bad index or number throws std::invalid_argument and changes nothing.
///
/// A column or row without a name is called x or r and its index. Underscores are appended while
/// that is a name given to another, before or after.
class ModelBuilder {
 public:
  explicit ModelBuilder(Sense sense = Sense::minimize);
  /// Goes on from a model, such as one from a file. Throws std::invalid_argument if it is
  /// malformed.
  explicit ModelBuilder(Model model);

  Column add_column(const NewColumn& column = {});
  Row add_row(std::span<const Entry> entries, const NewRow& row);
  Row add_row(std::initializer_list<Entry> entries, const NewRow& row) {
    return add_row(std::span(entries.begin(), entries.size()), row);
  }
  /// A row that must hold only while the binary column `trigger` equals `active_value`.
  void add_indicator(Column trigger, bool active_value, const std::vector<Entry>& entries,
                     const NewRow& row);
  void add_ordered_set(SpecialOrderedSet set);

  /// Optimizes the same objective function in this direction.
  void set_sense(Sense sense);
  /// The objective's constant term.
  void set_constant(double constant);
  void set_cost(Column column, double cost);
  /// A semi-continuous column becomes an ordinary one with these bounds.
  void set_column_bounds(Column column, double lower, double upper);
  void set_row_bounds(Row row, double lower, double upper);
  void set_integer(Column column, bool integer);

  [[nodiscard]] Index column_count() const { return model_.column_count(); }
  [[nodiscard]] Index row_count() const { return model_.row_count() + new_rows_.size(); }

  /// The model as it stands; the reference holds until the next change. It takes one pass over the
  /// matrix if rows were added since the last call.
  [[nodiscard]] const Model& model();

 private:
  void check_column(Column column) const;
  [[nodiscard]] SparseVector summed(std::span<const Entry> entries, const std::string& place);

  Model model_;
  // Rows wait here, since the model's matrix is stored by columns.
  SparseMatrix new_rows_;
  std::vector<double> new_lower_;
  std::vector<double> new_upper_;
  std::vector<Index> position_;  // Of each column in the row that is being summed, or kNone.
  // They keep made-up names apart from given ones.
  std::unordered_map<std::string, Index> column_name_owners_;
  std::unordered_map<std::string, Index> row_name_owners_;
};

}  // namespace foothold::mip
