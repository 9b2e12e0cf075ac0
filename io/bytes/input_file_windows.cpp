#include "bytes/input_file.hpp"
#include "bytes/reading.hpp"
#include "system/calls_windows.hpp"

namespace foothold::io {
namespace {

HANDLE open_for_reading(const std::string& path, const std::string& name) {
  if (path == "-") {
    const HANDLE process = ::GetCurrentProcess();
    HANDLE copy = nullptr;
    const bool is_copied = ::DuplicateHandle(process, ::GetStdHandle(STD_INPUT_HANDLE), process,
                                             &copy, 0, FALSE, DUPLICATE_SAME_ACCESS) != 0;
    return is_copied ? copy : INVALID_HANDLE_VALUE;
  }
  const std::wstring full = full_path(path);
  if (full.empty()) refuse_file(name, "cannot open: the path is empty or not UTF-8");
  if (is_folder(full)) refuse_file(name, "cannot read: it is a folder");
  return ::CreateFileW(full.c_str(), GENERIC_READ, kShareAll, nullptr, OPEN_EXISTING,
                       FILE_FLAG_SEQUENTIAL_SCAN, nullptr);
}

}  // namespace

struct InputFile::Open {
  explicit Open(HANDLE handle) : file(handle) {}

  Handle file;
  bool is_silent = false;  ///< Whether the last wait was in vain.
};

InputFile::InputFile(const std::string& path, const std::string& name) : name_(name) {
  const HANDLE file = open_for_reading(path, name);
  if (file == INVALID_HANDLE_VALUE) refuse_file(name, "cannot open: " + last_system_error());
  open_ = std::make_unique<Open>(file);
  LARGE_INTEGER bytes{};
  if (::GetFileType(file) == FILE_TYPE_DISK && ::GetFileSizeEx(file, &bytes) != 0) {
    size_ = static_cast<std::size_t>(bytes.QuadPart);
  }
}

InputFile::~InputFile() = default;

bool InputFile::wait(std::chrono::milliseconds longest) {
  using Clock = std::chrono::steady_clock;
  const HANDLE file = open_->file.get();
  const auto milliseconds = static_cast<DWORD>(longest.count());
  if (DWORD mode = 0; ::GetConsoleMode(file, &mode) != 0) {
    return ::WaitForSingleObject(file, milliseconds) != WAIT_TIMEOUT;
  }
  // A pipe can only be polled. It holds a few kilobytes and the shortest sleep may last 16 ms, so
  // there is none while the data flows.
  const Clock::time_point end = Clock::now() + longest;
  DWORD available = 0;
  while (::PeekNamedPipe(file, nullptr, 0, nullptr, &available, nullptr) != 0 && available == 0) {
    if (Clock::now() >= end) {
      open_->is_silent = true;
      return false;
    }
    ::Sleep(open_->is_silent ? milliseconds : 0);
  }
  open_->is_silent = false;
  return true;
}

std::optional<std::size_t> InputFile::read(char* target, std::size_t most) {
  DWORD count = 0;
  if (::ReadFile(open_->file.get(), target, static_cast<DWORD>(most), &count, nullptr) == 0) {
    const DWORD error = ::GetLastError();
    if (error == ERROR_MORE_DATA) return count;      // The first part of a pipe's message.
    if (error == ERROR_OPERATION_ABORTED) return 0;  // Ctrl-C.
    if (error != ERROR_BROKEN_PIPE && error != ERROR_HANDLE_EOF) {
      refuse_file(name_, "cannot read: " + last_system_error());
    }
  }
  if (count > 0) return count;
  if (LARGE_INTEGER now{}; size_ && ::GetFileSizeEx(open_->file.get(), &now) != 0 &&
                           static_cast<std::size_t>(now.QuadPart) != *size_) {
    refuse_changed_file(name_);
  }
  return std::nullopt;
}

}  // namespace foothold::io
