#include "text/utf8.hpp"

#include <utf8/checked.h>
#include <utf8proc.h>

#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <memory>
#include <new>

namespace foothold::io {

bool is_utf8(std::string_view bytes) { return utf8::is_valid(bytes.begin(), bytes.end()); }

std::string as_utf8(std::string_view bytes) {
  std::string text;
  for (auto from = bytes.begin();;) {
    const auto stray = utf8::find_invalid(from, bytes.end());
    text.append(from, stray);
    if (stray == bytes.end()) return text;
    utf8::append(static_cast<unsigned char>(*stray), std::back_inserter(text));
    from = stray + 1;
  }
}

std::string composed(std::string_view bytes) {
  const std::string text = as_utf8(bytes);
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> result(
      utf8proc_NFC(reinterpret_cast<const utf8proc_uint8_t*>(text.c_str())),
      [](void* memory) { std::free(memory); });
  if (!result) throw std::bad_alloc();
  return reinterpret_cast<const char*>(result.get());
}

std::string printable(std::string_view bytes) {
  constexpr std::string_view kHexDigits = "0123456789abcdef";
  const std::string text = as_utf8(bytes);
  std::string shown;
  for (auto at = text.begin(); at != text.end();) {
    const auto first = at;
    const auto code = static_cast<std::int32_t>(utf8::next(at, text.end()));
    if (utf8proc_category(code) == UTF8PROC_CATEGORY_CC) {
      shown += {'\\', 'x', kHexDigits[code >> 4], kHexDigits[code & 0xF]};
    } else {
      shown.append(first, at);
    }
  }
  return shown;
}

}  // namespace foothold::io
