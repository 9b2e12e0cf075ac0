#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "lp_format/cursor.hpp"

namespace foothold::io {

/// The sections of an LP file that bound columns or give them a type. They may come in any order,
/// so the types are applied at the end.
class LpBounds {
 public:
  LpBounds(Source& source, LpCursor& cursor, Draft& draft)
      : source_(source), cursor_(cursor), lexer_(cursor.lexer), draft_(draft) {}

  /// column free  |  [number comparison] column [comparison number]
  void read_bound();
  /// One column of a section such as Generals. Xpress adds "> threshold" to a semi-continuous one.
  void read_listed(LpSection section);
  void finish();

 private:
  struct Given {
    bool lower = false;
    bool upper = false;
  };
  struct Listed {
    Column column;
    LpSection section;
    std::string_view place;
    std::optional<double> threshold{};
  };

  void set_bounds(Column column, std::string_view place, double lower, double upper);
  void make_integer(const Listed& listed);
  void make_semi_continuous(const Listed& listed);

  Source& source_;
  LpCursor& cursor_;
  LpLexer& lexer_;
  Draft& draft_;
  std::vector<Given> given_;
  std::vector<Column> generals_;
  std::vector<Column> binaries_;
  std::vector<Listed> others_;
  std::vector<std::pair<Column, std::string_view>> negative_uppers_;
};

}  // namespace foothold::io
