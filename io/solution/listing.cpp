#include "solution/listing.hpp"

#include <cmath>

#include "model/stand_ins.hpp"
#include "text/utf8.hpp"
#include "text/words.hpp"

namespace foothold::io {

Listing::Listing(Source& source, const mip::Model& model, UnknownName unknown, Subject subject)
    : source_(source),
      model_(model),
      unknown_(unknown),
      subject_(subject),
      columns_(ModelNames::of_columns(model)),
      values_(model.column_count()) {}

std::optional<double> Listing::value(Column column) const {
  const bool implied = implied_zeros == ImpliedZeros::all ||
                       (implied_zeros == ImpliedZeros::integers && model_.is_integer(column));
  return values_[column] || !implied ? values_[column] : 0.0;
}

Column Listing::find_underscored(std::string_view name) {
  if (name.find('_') == name.npos) return kNone;
  if (!underscored_columns_) {
    for (const std::string& own : model_.column_names) {
      underscored_names_.push_back(with_underscores(own));
    }
    underscored_columns_.emplace(ModelNames::of(underscored_names_));
  }
  return underscored_columns_->find(name);
}

/// A spreadsheet may save the names in another encoding than the model's, or with their accents
/// apart.
Column Listing::find(std::string_view name) {
  Column column = columns_.find(name);
  if (column == kNone) column = find_underscored(name);
  if (column != kNone || is_ascii(name)) return column;
  if (!utf8_columns_) {
    for (const std::string& own : model_.column_names) utf8_names_.push_back(composed(own));
    utf8_columns_.emplace(ModelNames::of(utf8_names_));
  }
  return utf8_columns_->find(composed(name));
}

void Listing::assign(Column column, double value, std::string_view place) {
  if (!std::isfinite(value)) source_.fail(place, quote(place) + " has no finite value");
  if (const char* flaw = subject_.flaw_of != nullptr ? subject_.flaw_of(value) : nullptr) {
    source_.fail(place, "the value of " + quote(model_.column_name(column)) + " " + flaw);
  }
  if (values_[column].value_or(value) != value) {
    source_.fail(place, quote(model_.column_name(column)) + " is given two different values");
  }
  values_[column] = value;
  has_value_ = true;
}

/// Another program that solves a file of ours also lists the columns that the writer added.
bool Listing::is_stand_in(std::string_view name, double value) {
  if (names_constant_column(name)) return value == 1 && model_.relaxation.offset != 0;
  const std::string_view original = original_of_copy(name);
  return !original.empty() && !model_.semi_continuous.empty() && find(original) != kNone;
}

void Listing::set(std::string_view name, double value, std::string_view place) {
  source_.check_name(place);
  const Column column = find(name);
  if (column != kNone) {
    if (!is_ascii(name) && with_underscores(name) != with_underscores(model_.column_name(column))) {
      source_.warn(place, std::string("is matched to a ") + subject_.noun +
                              " that differs in encoding (Latin-1, or accents apart)");
    }
    return assign(column, value, place);
  }
  if (is_stand_in(name, value)) return;
  const std::string hint =
      is_utf8(name) ? "" : "; save the file in the model's encoding, or both as UTF-8";
  if (unknown_ == UnknownName::refuse) {
    source_.fail(place, quote(name) + " is not a " + subject_.noun + " of the model" + hint);
  }
  source_.warn(place, "is not a column of the model, and is skipped" + hint);
  if (!first_unknown_) first_unknown_ = place;
}

void Listing::finish() {
  if (has_value_ || !first_unknown_) return;
  implied_zeros = ImpliedZeros::none;
  source_.warn(*first_unknown_,
               "and all other names in the file match no column, so the start is not used");
}

void Listing::set_labelled(std::string_view name, double value, std::string_view place) {
  if (!spells(name, kObjectiveLabel) || objective) return set(name, value, place);
  objective = value;
  implied_zeros = ImpliedZeros::all;
}

void Listing::set_at(double position, double value, std::string_view place) {
  if (!(position >= 0 && position < column_count()) || position != std::floor(position)) {
    source_.fail(place, "a value has no name, and no column of the model is at its position");
  }
  source_.warn(place, "has no name, so it is matched to a column by its position");
  assign(static_cast<Column>(position), value, place);
}

}  // namespace foothold::io
