#pragma once

#include <string>
#include <vector>

#include "base/random.hpp"
#include "foothold/mip/model_builder.hpp"

namespace foothold::test {

/// A dense model that is kept in the plainest way, beside a builder that gets the same changes.
class ShadowModel {
 public:
  struct Style {
    double integer_share = 0;  ///< Of new columns; integers are always bounded.
    bool has_disjunctions = false;
    double named_share = 0.5;
    Index most_columns = 8;
    Index most_rows = 7;
  };

  /// Both start empty. The arguments must outlive this.
  ShadowModel(mip::ModelBuilder& builder, Random& random, Style style)
      : builder_(builder), random_(random), style_(style) {}

  /// One random change of any kind, singly or by arrays. Rows mostly keep a planted point feasible.
  void change();
  /// One call with bad input. Returns the builder's message, or "" if it has accepted that.
  std::string try_bad_change();

  [[nodiscard]] mip::Model model() const;
  /// The first difference in what the builder's methods for reading give, or "" if none.
  [[nodiscard]] std::string reading_fault() const;
  /// The same for `ModelBuilder::model`.
  [[nodiscard]] std::string model_fault() const;

 private:
  struct ShadowColumn {
    mip::NewColumn given;
    int identity = 0;
    double planted = 0;
  };
  struct ShadowRow {
    mip::NewRow given;
    std::vector<double> entries;
  };

  [[nodiscard]] std::string new_name(char prefix);
  [[nodiscard]] double new_entry();
  [[nodiscard]] std::vector<Index> some_of(Index count);
  [[nodiscard]] Column column_of(int identity) const;
  [[nodiscard]] std::string column_name(Column column) const;
  [[nodiscard]] std::string row_name(Row row) const;
  [[nodiscard]] bool is_trigger(Column column) const;
  void draw_bounds(ShadowColumn& column);
  void draw_bounds(ShadowRow& row);
  void add_columns();
  void add_rows();
  void add_disjunction();
  void remove_columns();
  void remove_rows();
  void set_column_data();
  void set_row_bounds();
  void set_coefficients();

  mip::ModelBuilder& builder_;
  Random& random_;
  Style style_;
  mip::Sense sense_ = mip::Sense::minimize;
  double constant_ = 0;
  std::vector<ShadowColumn> columns_;
  std::vector<ShadowRow> rows_;
  // These refer to columns by identity.
  std::vector<mip::SpecialOrderedSet> sets_;
  std::vector<mip::IndicatorRow> indicators_;
  int count_ = 0;
};

}  // namespace foothold::test
