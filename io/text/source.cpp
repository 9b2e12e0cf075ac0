#include "text/source.hpp"

#include <algorithm>
#include <utility>

#include "bytes/decompress.hpp"
#include "bytes/load.hpp"
#include "text/decode.hpp"
#include "text/words.hpp"

namespace foothold::io {

Source::Source(const std::string& path, Budget& budget, BinaryTest is_binary)
    : name_(path == "-" ? "standard input" : path) {
  prepare(load(path, name_, budget), budget, is_binary);
}

Source::Source(std::string name, Bytes content, Budget& budget, BinaryTest is_binary)
    : name_(std::move(name)) {
  prepare(std::move(content), budget, is_binary);
}

void Source::prepare(Bytes content, Budget& budget, BinaryTest is_binary) {
  text_ = decompress(std::move(content), name_, budget);
  is_binary_ = is_binary != nullptr && is_binary(text());
  if (is_binary_) {
    text_.pad();
  } else {
    text_ = decode(std::move(text_), name_, budget);
  }
}

std::string_view Source::end() const {
  const std::string_view content = trim(text());
  return content.empty() ? text().substr(0, 0) : content.substr(content.size() - 1);
}

std::int64_t Source::line_of(std::string_view place) const {
  return 1 + std::count(text().data(), place.data(), '\n');
}

void Source::fail(std::string_view place, const std::string& cause) const {
  const std::size_t at = place.data() - text().data();
  if (is_binary_) refuse_file(name_, "byte " + std::to_string(at + 1) + ": " + cause);
  const std::int64_t line = line_of(place);
  const std::size_t start = text().substr(0, at).rfind('\n') + 1;
  const std::string_view whole_line = text().substr(start, text().find('\n', at) - start);
  std::string message = name_ + ":" + std::to_string(line) + ": " + cause;
  if (whole_line.find(kNoBreakSpace) != std::string_view::npos) {
    message += "; the line holds a no-break space, which is not a blank";
  }
  throw InputError(message, line);
}

void Source::fail_on_long_name(std::string_view name) const {
  fail(name, "the name " + quote(name) + " has more than " + std::to_string(kMaxNameBytes) +
                 " bytes, which is the limit");
}

void Source::warn(std::string_view place, std::string_view remark) {
  for (Warning& warning : warnings_) {
    if (warning.remark == remark) {
      ++warning.repeats;
      return;
    }
  }
  warnings_.push_back({place, std::string(remark)});
}

void Source::report_warnings(const WarningHandler& handler) const {
  if (!handler) return;
  for (const auto& [place, remark, repeats] : warnings_) {
    std::string message = name_ + ":" + std::to_string(line_of(place)) + ": ";
    message += quote(place) + " " + remark;
    if (repeats > 0) message += " (and " + std::to_string(repeats) + " more like it)";
    handler(message);
  }
}

std::string quote(std::string_view text) {
  constexpr std::size_t kLongestQuote = 80;
  return "'" + std::string(text.substr(0, kLongestQuote)) +
         (text.size() > kLongestQuote ? "...'" : "'");
}

}  // namespace foothold::io
