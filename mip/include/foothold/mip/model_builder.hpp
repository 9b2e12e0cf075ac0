#pragma once

#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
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
/// sense. Entries that repeat an index are added up. A bound of size 1e20 or more is infinite. A
/// call with a bad index or number throws std::invalid_argument and changes nothing, also one that
/// takes arrays. No change passes over the matrix: `model` makes one pass for all of them.
///
/// A column or row without a name is called x or r and its present index. Underscores are appended
/// while that is a name given to another, before or after.
///
/// Indices for reading are made on first use, so even const calls on one object must not overlap.
class ModelBuilder {
 public:
  explicit ModelBuilder(Sense sense = Sense::minimize);
  /// Goes on from a model, such as one from a file. Throws std::invalid_argument if it is
  /// malformed.
  explicit ModelBuilder(Model model);
  ModelBuilder(const ModelBuilder& other);
  ModelBuilder(ModelBuilder&& other) noexcept;  ///< `other` may only be assigned to or destroyed.
  ModelBuilder& operator=(const ModelBuilder& other);
  ModelBuilder& operator=(ModelBuilder&& other) noexcept;
  ~ModelBuilder();

  // Adding.

  Column add_column(const NewColumn& column = {});
  /// With entries in the rows that exist.
  Column add_column(std::span<const Entry> entries, const NewColumn& column);
  Column add_column(std::initializer_list<Entry> entries, const NewColumn& column) {
    return add_column(std::span(entries.begin(), entries.size()), column);
  }
  Row add_row(std::span<const Entry> entries, const NewRow& row);
  Row add_row(std::initializer_list<Entry> entries, const NewRow& row) {
    return add_row(std::span(entries.begin(), entries.size()), row);
  }
  /// `entries` has one vector for each, or none at all. Both return the first new index.
  Column add_columns(const SparseMatrix& entries, std::span<const NewColumn> columns);
  Row add_rows(const SparseMatrix& entries, std::span<const NewRow> rows);
  /// A row that must hold only while the binary column `trigger` equals `active_value`.
  void add_indicator(Column trigger, bool active_value, const std::vector<Entry>& entries,
                     const NewRow& row);
  void add_ordered_set(SpecialOrderedSet set);

  // Removing. The list may be in any order and may repeat. The others keep their order and move up.

  void remove_rows(std::vector<Row> rows);
  /// The columns also leave all indicator rows and ordered sets, where their two neighbours become
  /// neighbours. An indicator row goes with its trigger, and an ordered set with its last column.
  void remove_columns(std::vector<Column> columns);

  // Changing.

  /// Optimizes the same objective function in this direction.
  void set_sense(Sense sense);
  /// The objective's constant term.
  void set_constant(double constant);
  void set_cost(Column column, double cost);
  /// A semi-continuous column becomes an ordinary one with these bounds.
  void set_column_bounds(Column column, double lower, double upper);
  void set_row_bounds(Row row, double lower, double upper);
  void set_integer(Column column, bool integer);
  /// Zero removes the entry.
  void set_coefficient(Row row, Column column, double value);

  // The same for arrays of one length. Of two values for one index, the later holds.

  void set_costs(std::span<const Column> columns, std::span<const double> costs);
  void set_bounds_of_columns(std::span<const Column> columns, std::span<const double> lower,
                             std::span<const double> upper);
  void set_bounds_of_rows(std::span<const Row> rows, std::span<const double> lower,
                          std::span<const double> upper);
  void set_types(std::span<const Column> columns, std::span<const ColumnType> types);
  void set_coefficients(std::span<const Row> rows, std::span<const Column> columns,
                        std::span<const double> values);

  // Reading. These may alternate with changes at no extra cost.

  [[nodiscard]] Index column_count() const;
  [[nodiscard]] Index row_count() const;
  [[nodiscard]] Sense sense() const;
  [[nodiscard]] double constant() const;
  /// What `add_column` or `add_row` would take to make it again, with the name that it goes by.
  [[nodiscard]] NewColumn column(Column column) const;
  [[nodiscard]] NewRow row(Row row) const;
  /// Sorted by index.
  [[nodiscard]] std::vector<Entry> column_entries(Column column) const;
  [[nodiscard]] std::vector<Entry> row_entries(Row row) const;
  [[nodiscard]] double coefficient(Row row, Column column) const;
  /// kNone if none has this name. Throws std::invalid_argument if several have.
  [[nodiscard]] Column find_column(std::string_view name) const;
  [[nodiscard]] Row find_row(std::string_view name) const;
  /// The same, but an unknown name throws too.
  [[nodiscard]] Column column_named(std::string_view name) const;
  [[nodiscard]] Row row_named(std::string_view name) const;

  /// The model as it stands; the reference holds until the next change. It takes one pass over the
  /// matrix if rows were added, coefficients set or anything removed since the last call.
  [[nodiscard]] const Model& model();

 protected:
  /// How the model descends from that of the last call of `take_changes`.
  struct Changes {
    /// The earlier indices of those that are left, which are now the first. The others are new.
    std::vector<Column> kept_columns;
    std::vector<Row> kept_rows;
    bool has_set_coefficients = false;  ///< In a row and a column that are not new.
  };
  [[nodiscard]] Changes take_changes();

  /// While it is frozen, every change throws std::invalid_argument.
  void set_frozen(bool is_frozen);
  void check_not_frozen() const;

 private:
  struct State;

  [[nodiscard]] State& changing();

  std::unique_ptr<State> state_;
};

}  // namespace foothold::mip
