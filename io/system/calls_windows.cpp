#include "system/calls_windows.hpp"

#include <algorithm>
#include <array>

namespace foothold::io {
namespace {

bool write_characters(HANDLE console, std::string_view text) {
  constexpr std::size_t kPiece = 2048;
  constexpr std::size_t kLongestSequence = 4;
  const auto continues = [](char byte) { return (byte & 0xC0) == 0x80; };
  std::array<wchar_t, kPiece> wide;
  while (!text.empty()) {
    std::size_t size = std::min(kPiece, text.size());
    while (size < text.size() && size + kLongestSequence > kPiece && continues(text[size])) --size;
    const int count = ::MultiByteToWideChar(CP_UTF8, 0, text.data(), static_cast<int>(size),
                                            wide.data(), static_cast<int>(kPiece));
    DWORD written = 0;
    if (::WriteConsoleW(console, wide.data(), count, &written, nullptr) == 0) return false;
    text.remove_prefix(size);
  }
  return true;
}

}  // namespace

std::wstring widen(std::string_view text) {
  const int size = static_cast<int>(text.size());
  std::wstring wide(text.size(), L'\0');
  wide.resize(::MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  return wide;
}

std::string narrow(std::wstring_view text) {
  constexpr std::size_t kMostBytesPerUnit = 3;
  std::string bytes(kMostBytesPerUnit * text.size(), '\0');
  bytes.resize(::WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()),
                                     bytes.data(), static_cast<int>(bytes.size()), nullptr,
                                     nullptr));
  return bytes;
}

std::wstring full_path(std::string_view path) {
  const std::wstring given = widen(path);
  if (narrow(given) != path) return {};
  std::wstring full(::GetFullPathNameW(given.c_str(), 0, nullptr, nullptr), L'\0');
  const DWORD length =
      ::GetFullPathNameW(given.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr);
  if (length == 0 || length >= full.size()) return {};
  full.resize(length);
  if (is_device(full) || full.starts_with(LR"(\\?\)")) return full;
  return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

bool is_device(std::wstring_view full) { return full.starts_with(LR"(\\.\)"); }

bool is_folder(const std::wstring& full) {
  if (is_device(full)) return false;  // Asking would use up a pipe's connection.
  const DWORD attributes = ::GetFileAttributesW(full.c_str());
  return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
}

bool write_all(HANDLE file, std::string_view content) {
  if (DWORD mode = 0; ::GetConsoleMode(file, &mode) != 0) return write_characters(file, content);
  constexpr std::size_t kLargestWrite = std::size_t{1} << 24;
  while (!content.empty()) {
    const auto size = static_cast<DWORD>(std::min(kLargestWrite, content.size()));
    DWORD written = 0;
    if (::WriteFile(file, content.data(), size, &written, nullptr) == 0) return false;
    content.remove_prefix(written);
  }
  return true;
}

std::string last_system_error() {
  const DWORD error = ::GetLastError();
  std::array<wchar_t, 512> buffer;
  const DWORD length = ::FormatMessageW(
      FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK,
      nullptr, error, 0, buffer.data(), static_cast<DWORD>(buffer.size()), nullptr);
  const std::wstring_view message(buffer.data(), length);
  if (message.empty()) return "Windows error " + std::to_string(error);
  return narrow(message.substr(0, message.find_last_not_of(L". \r\n") + 1));
}

}  // namespace foothold::io
