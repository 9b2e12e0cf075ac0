#pragma once

#include <limits>
#include <span>
#include <string_view>
#include <vector>

#include "model/draft.hpp"
#include "text/line_scanner.hpp"

namespace foothold::io {

/// The ROWS, RHS and RANGES sections of an MPS file.
class MpsRows {
 public:
  /// What `find` returns for the N rows, which are not rows of the model.
  static constexpr Row kObjective = -2;
  static constexpr Row kUnused = -3;

  explicit MpsRows(Source& source) : source_(source) {}

  /// Takes this N row as the objective, in place of the first.
  void choose_objective(std::string_view name);
  void declare(const Line& line);
  /// Ends a section that declares rows. Only then are they found.
  void close(Budget& budget);
  void set_right_hand_side(std::string_view name, std::string_view number);
  void set_range(std::string_view name, std::string_view number);

  [[nodiscard]] bool has(std::string_view name) const { return names_.find(name) != kNone; }
  [[nodiscard]] Row find(std::string_view name) const {
    const Index index = names_.find(name);
    if (index == kNone) fail_on_unknown(name);
    return row_of_name_[index];
  }
  void find_all(std::span<const std::string_view> names, std::span<Row> rows) const;

  /// Gives the draft its rows and its objective constant.
  void finish(Draft& draft, Budget& budget) &&;

 private:
  static constexpr double kNotGiven = std::numeric_limits<double>::quiet_NaN();

  [[noreturn]] void fail_on_unknown(std::string_view name) const;
  /// As `find`, for sections that tend to keep the order of the rows.
  [[nodiscard]] Row find_next(std::string_view name);
  void assign(double& target, double value, std::string_view name);

  Source& source_;
  NameTable names_;
  std::vector<Row> row_of_name_;
  std::vector<char> types_;
  std::vector<double> right_hand_sides_;
  std::vector<double> ranges_;
  Index previous_name_ = kNone;
  std::string_view objective_name_;
  std::string_view objective_side_place_;
  double objective_right_hand_side_ = kNotGiven;
};

}  // namespace foothold::io
