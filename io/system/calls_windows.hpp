#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <string>
#include <string_view>
#include <utility>

// The Windows API in UTF-8. A failure leaves its cause in GetLastError.
namespace foothold::io {

/// Lets other programs go on reading, writing and replacing a file.
inline constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

/// Owns a handle; INVALID_HANDLE_VALUE stands for a failed call.
class Handle {
 public:
  explicit Handle(HANDLE handle) : handle_(handle) {}
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle() { close(); }

  [[nodiscard]] bool is_open() const { return handle_ != INVALID_HANDLE_VALUE; }
  [[nodiscard]] HANDLE get() const { return handle_; }
  bool close() {
    return !is_open() || ::CloseHandle(std::exchange(handle_, INVALID_HANDLE_VALUE)) != 0;
  }

 private:
  HANDLE handle_;
};

[[nodiscard]] std::wstring widen(std::string_view text);
[[nodiscard]] std::string narrow(std::wstring_view text);

/// The absolute path, in a form that may be longer than MAX_PATH. That of a device or a named pipe
/// passes `is_device`. Empty if the path is not valid.
[[nodiscard]] std::wstring full_path(std::string_view path);
[[nodiscard]] bool is_device(std::wstring_view full);
[[nodiscard]] bool is_folder(const std::wstring& full);

/// A console gets the characters, whatever its code page; all else gets the bytes. Allocates
/// nothing.
[[nodiscard]] bool write_all(HANDLE file, std::string_view content);

/// In the user's language.
[[nodiscard]] std::string last_system_error();

}  // namespace foothold::io
