#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "bytes/bytes.hpp"
#include "bytes/reading.hpp"
#include "foothold/io/errors.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::io {

/// The text of one input file, unpacked and decoded, and what there is to say about it.
/// A place in the file is a view into the text, so lines are counted only for a message.
class Source {
 public:
  /// Content that passes is not decoded, and errors in it name the byte in place of the line.
  using BinaryTest = bool (*)(std::string_view content);

  /// Loads a file, or standard input for the path "-".
  Source(const std::string& path, Budget& budget, BinaryTest is_binary = nullptr);
  Source(std::string name, Bytes content, Budget& budget, BinaryTest is_binary = nullptr);

  /// Followed by Bytes::kPadding line feeds.
  [[nodiscard]] std::string_view text() const { return text_.view(); }
  /// The place of the last character that is not blank.
  [[nodiscard]] std::string_view end() const;

  [[noreturn]] void fail(std::string_view place, const std::string& cause) const;
  void check_name(std::string_view name) const {
    if (name.size() > kMaxNameBytes) fail_on_long_name(name);
  }

  /// Notes "'`place`' `remark`". A remark that is repeated is only counted.
  void warn(std::string_view place, std::string_view remark);
  void forget_warnings() { warnings_.clear(); }
  void report_warnings(const WarningHandler& handler) const;

 private:
  struct Warning {
    std::string_view place;
    std::string remark;
    std::int64_t repeats = 0;
  };

  [[noreturn]] void fail_on_long_name(std::string_view name) const;
  void prepare(Bytes content, Budget& budget, BinaryTest is_binary);
  [[nodiscard]] std::int64_t line_of(std::string_view place) const;

  std::string name_;
  Bytes text_;
  bool is_binary_ = false;
  std::vector<Warning> warnings_;
};

/// A piece of a file for use in a message: in quotes, and shortened if it is long.
[[nodiscard]] std::string quote(std::string_view text);

}  // namespace foothold::io
