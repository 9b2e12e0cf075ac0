#include "solution/xpress_names.hpp"

#include <charconv>

namespace foothold::io {
namespace {

std::string unescaped(std::string_view name, char escape) {
  if (name.size() > 2 && name[0] == escape && name[1] == '_') name.remove_prefix(2);
  std::string plain;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const char* const digits = name.data() + at + 1;
    unsigned char byte = name[at];
    if (name[at] == escape && at + 2 < name.size() &&
        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      at += 2;
    } else {
      byte = name[at];
    }
    plain += static_cast<char>(byte);
  }
  return plain;
}

}  // namespace

void XpressNames::read_comment(const Line& line) {
  if (line.text.starts_with("* Names escaped using: ")) escape_ = line[line.count - 1].front();
}

std::string_view XpressNames::own_spelling(std::string_view name) {
  if (spellings_.empty()) {
    for (const std::string& own : names_) spellings_.emplace(unescaped(own, escape_), own);
  }
  const auto found = spellings_.find(unescaped(name, escape_));
  return found == spellings_.end() ? name : found->second;
}

}  // namespace foothold::io
