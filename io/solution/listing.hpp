#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "foothold/mip/model.hpp"
#include "solution/model_names.hpp"
#include "text/source.hpp"

namespace foothold::io {

inline constexpr std::string_view kObjectiveLabel = "=obj=";

enum class UnknownName : std::uint8_t { refuse, warn };

/// Which columns are zero if a file leaves them out. The others are not given.
enum class ImpliedZeros : std::uint8_t { none, integers, all };

/// What a file's names and values are.
struct Subject {
  const char* noun = "column";
  /// What is wrong with a value, such as "must be positive", or null.
  const char* (*flaw_of)(double value) = nullptr;
};

/// A solution as a file states it: what the readers of all formats fill in. A place is a view into
/// the source, for messages.
class Listing {
 public:
  Listing(Source& source, const mip::Model& model, UnknownName unknown, Subject subject = {});

  [[nodiscard]] const mip::Model& model() const { return model_; }
  [[nodiscard]] Index column_count() const { return model_.column_count(); }
  [[nodiscard]] bool knows(std::string_view name) { return find(name) != kNone; }
  /// Nothing for a column that is not given.
  [[nodiscard]] std::optional<double> value(Column column) const;
  /// The same, without implied zeros.
  [[nodiscard]] std::optional<double> stated(Column column) const { return values_[column]; }
  /// Whether the file has said nothing about a point.
  [[nodiscard]] bool empty() const { return !has_value_ && !first_unknown_ && !objective; }

  void set(std::string_view name, double value, std::string_view place);
  void set(std::string_view name, double value) { set(name, value, name); }
  /// As `set`, but MIPLIB's label gives the objective.
  void set_labelled(std::string_view name, double value, std::string_view place);
  /// For files without names.
  void set_at(double position, double value, std::string_view place);
  /// A file that has only unknown names is about another model, so it implies no zeros in this one.
  void finish();

  std::optional<double> objective;
  ImpliedZeros implied_zeros = ImpliedZeros::none;

 private:
  [[nodiscard]] Column find(std::string_view name);
  [[nodiscard]] Column find_underscored(std::string_view name);
  [[nodiscard]] bool is_stand_in(std::string_view name, double value);
  void assign(Column column, double value, std::string_view place);

  Source& source_;
  const mip::Model& model_;
  UnknownName unknown_;
  Subject subject_;
  ModelNames columns_;
  std::vector<std::string> utf8_names_;  // Made when a name is first missed.
  std::optional<ModelNames> utf8_columns_;
  std::vector<std::string> underscored_names_;  // Likewise.
  std::optional<ModelNames> underscored_columns_;
  std::vector<std::optional<double>> values_;
  bool has_value_ = false;
  std::optional<std::string_view> first_unknown_;
};

}  // namespace foothold::io
