#include "nl/nl_cursor.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>

#include "nl/nl_header.hpp"
#include "text/number.hpp"
#include "text/words.hpp"

namespace foothold::io {

NlCursor::NlCursor(const Source& source, std::size_t offset, std::optional<std::endian> byte_order)
    : source_(source),
      at_(source.text().data() + offset),
      end_(source.text().data() + source.text().size()),
      place_(between(at_, at_)),
      is_binary_(byte_order.has_value()),
      swaps_bytes_(is_binary_ && byte_order != std::endian::native) {}

void NlCursor::fail_as_cut_off() const { source_.fail(source_.end(), "the file is cut off"); }

std::string_view NlCursor::bytes(std::size_t size) {
  if (size > static_cast<std::size_t>(end_ - at_)) fail_as_cut_off();
  place_ = {at_, size};
  at_ += size;
  return place_;
}

template <class Value>
Value NlCursor::binary() {
  std::array<char, sizeof(Value)> copy;
  std::ranges::copy(bytes(copy.size()), copy.begin());
  if (swaps_bytes_) std::ranges::reverse(copy);
  return std::bit_cast<Value>(copy);
}

// The line feeds that pad the text end every scan below.

bool NlCursor::at_line_end() {
  while (*at_ != '\n' && is_blank(*at_)) ++at_;
  return *at_ == '\n' || *at_ == '#';
}

std::string_view NlCursor::word() {
  if (at_line_end()) {
    if (at_ == end_) fail_as_cut_off();
    source_.fail(between(at_, at_), "the line ends too soon");
  }
  const char* const begin = at_;
  while (!is_blank(*at_) && *at_ != '#') ++at_;
  return place_ = between(begin, at_);
}

std::string_view NlCursor::rest_of_line() const {
  const char* stop = at_;
  while (*stop != '\n' && *stop != '#') ++stop;
  return trim(between(at_, stop));
}

void NlCursor::end_line() {
  if (is_binary_) return;
  if (!at_line_end()) {
    const std::string_view extra = word();
    fail("the line should end before " + quote(extra));
  }
  while (*at_ != '\n') ++at_;
  if (at_ == end_) fail_as_cut_off();  // Perhaps within a number.
  ++at_;
}

bool NlCursor::at_end() {
  while (!is_binary_ && at_ < end_ && is_blank(*at_)) ++at_;
  return at_ == end_;
}

char NlCursor::letter() {
  if (at_end()) fail_as_cut_off();
  return bytes(1)[0];
}

Index NlCursor::integer() {
  if (is_binary_) return binary<std::int32_t>();
  const double value = parse_number(word());
  if (!(std::abs(value) <= std::numeric_limits<Index>::max()) ||
      static_cast<Index>(value) != value) {
    fail(quote(place_) + " is not a whole number of 32 bits");
  }
  return static_cast<Index>(value);
}

Index NlCursor::short_integer() { return is_binary_ ? binary<std::int16_t>() : integer(); }

Index NlCursor::count() { return below(kMaxNlCount + 1, "count"); }

Index NlCursor::below(Index end, const char* what) {
  const Index value = integer();
  if (value < 0 || value >= end) {
    fail(std::string("the ") + what + " " + std::to_string(value) + " is out of range" +
         (end > 0 ? ": it must be from 0 to " + std::to_string(end - 1) : ": there is none"));
  }
  return value;
}

double NlCursor::number() {
  if (!is_binary_) return read_number(source_, word());
  const auto value = binary<double>();
  if (std::isnan(value)) fail("a value is not a number");
  return value;
}

double NlCursor::finite_number() {
  const double value = number();
  if (std::isinf(value)) fail("a value is infinite, and must be finite here");
  return value;
}

double NlCursor::number_or_nan() {
  if (is_binary_) return binary<double>();
  const std::string_view text = word();
  return text == "nan" ? std::numeric_limits<double>::quiet_NaN() : read_number(source_, text);
}

std::string_view NlCursor::name() { return is_binary_ ? bytes(count()) : word(); }

}  // namespace foothold::io
