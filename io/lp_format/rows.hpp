#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "lp_format/cursor.hpp"
#include "model/matrix_builder.hpp"

namespace foothold::io {

/// The rows of an LP file:
///   [label:] [column = 0|1 ->] [number comparison] expression comparison number
/// and the sets that Xpress writes among them, with weights for coefficients:
///   [label:] expression = S1|S2
class LpRows {
 public:
  LpRows(Source& source, LpCursor& cursor, Draft& draft)
      : source_(source), cursor_(cursor), lexer_(cursor.lexer), draft_(draft) {}

  void read();
  /// Gives the draft its matrix and row names.
  void finish();

 private:
  struct Sides {
    double lower = -kInfinity;
    double upper = kInfinity;
    std::string_view set_type{};
  };

  Sides read_comparison();
  void add_set(std::string_view type);
  [[nodiscard]] bool is_upper_half(Sides sides,
                                   const std::optional<Draft::Indicator>& indicator) const;
  [[nodiscard]] bool starts_with_side() const;
  [[nodiscard]] bool at_last_number() const;
  [[nodiscard]] std::string this_row() const;

  Source& source_;
  LpCursor& cursor_;
  LpLexer& lexer_;
  Draft& draft_;
  Expression expression_;
  Expression previous_expression_;
  MatrixBuilder matrix_;
  NameTable given_names_;
  std::array<std::string_view, 2> set_types_;  // Where S1 and S2 last ended a row.
  std::vector<std::string_view> labels_;       // Empty where a row needs a generated name.
  std::string_view place_;                     // The label or first token of the row being read.
};

/// Sets lower, upper or both from "x `comparison` value", or by "value `comparison` x" if
/// `reversed`.
void apply_comparison(TokenKind comparison, bool reversed, double value, double& lower,
                      double& upper);

}  // namespace foothold::io
