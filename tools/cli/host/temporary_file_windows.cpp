#include <array>

#include "cli/host/temporary_file.hpp"
#include "system/calls_windows.hpp"

namespace foothold::cli {

std::optional<std::string> create_temporary_file(std::string_view ending) {
  std::array<wchar_t, MAX_PATH + 1> folder;
  const DWORD length = ::GetTempPathW(static_cast<DWORD>(folder.size()), folder.data());
  if (length == 0 || length >= folder.size()) return std::nullopt;
  const std::string stem = io::narrow({folder.data(), length}) + "foothold-" +
                           std::to_string(::GetCurrentProcessId()) + "-";
  for (int attempt = 0;; ++attempt) {
    std::string path = stem + std::to_string(attempt) + std::string(ending);
    const std::wstring full = io::full_path(path);
    const io::Handle file(::CreateFileW(full.c_str(), GENERIC_WRITE, 0, nullptr, CREATE_NEW,
                                        FILE_ATTRIBUTE_NORMAL, nullptr));
    if (file.is_open()) return path;
    if (::GetLastError() != ERROR_FILE_EXISTS) return std::nullopt;
  }
}

}  // namespace foothold::cli
