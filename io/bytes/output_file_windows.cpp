#include <utility>
#include <vector>

#include "bytes/output_file.hpp"
#include "system/calls_windows.hpp"

namespace foothold::io {
namespace {

constexpr int kStandardOutput = 1;

[[noreturn]] void fail(const std::string& path) {
  const std::string cause = last_system_error();
  throw OutputError(path + ": cannot write: " + cause);
}

HANDLE open_file(const std::wstring& path, DWORD access, DWORD disposition) {
  return ::CreateFileW(path.c_str(), access, kShareAll, nullptr, disposition, FILE_ATTRIBUTE_NORMAL,
                       nullptr);
}

/// Follows symbolic links to a file that exists.
std::wstring behind_links(const std::wstring& path) {
  const Handle file(open_file(path, 0, OPEN_EXISTING));
  if (!file.is_open()) return path;
  std::wstring target(::GetFinalPathNameByHandleW(file.get(), nullptr, 0, 0) + 1, L'\0');
  const DWORD length =
      ::GetFinalPathNameByHandleW(file.get(), target.data(), static_cast<DWORD>(target.size()), 0);
  return length == 0 || length >= target.size() ? path : target.substr(0, length);
}

/// As far as this process may: only an administrator can give a file away.
void copy_permissions(const std::wstring& from, const std::wstring& to) {
  for (const SECURITY_INFORMATION part :
       {OWNER_SECURITY_INFORMATION, GROUP_SECURITY_INFORMATION, DACL_SECURITY_INFORMATION}) {
    DWORD size = 0;
    ::GetFileSecurityW(from.c_str(), part, nullptr, 0, &size);
    std::vector<char> value(size);
    if (size > 0 && ::GetFileSecurityW(from.c_str(), part, value.data(), size, &size) != 0) {
      ::SetFileSecurityW(to.c_str(), part, value.data());
    }
  }
}

/// A new file beside `target`, which is removed again unless it takes the target's place.
class Sibling {
 public:
  explicit Sibling(const std::wstring& target) : file_(create(target)), exists_(file_.is_open()) {}
  Sibling(const Sibling&) = delete;
  Sibling& operator=(const Sibling&) = delete;
  ~Sibling() {
    file_.close();
    if (exists_) ::DeleteFileW(path_.c_str());
  }

  [[nodiscard]] const Handle& file() const { return file_; }

  /// Windows replaces no file that is open, and virus scanners open each new one for a moment.
  bool become(const std::wstring& target) {
    constexpr int kAttempts = 25;
    constexpr DWORD kMillisecondsBetween = 20;
    if (!file_.close()) return false;
    copy_permissions(target, path_);
    for (int attempt = 1;; ++attempt) {
      exists_ = ::MoveFileExW(path_.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING) == 0;
      if (!exists_) return true;
      const DWORD error = ::GetLastError();
      if (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION) return false;
      if (attempt == kAttempts) break;
      ::Sleep(kMillisecondsBetween);
    }
    ::SetLastError(ERROR_SHARING_VIOLATION);  // "Access is denied" would hide the likely cause.
    return false;
  }

 private:
  HANDLE create(const std::wstring& target) {
    const std::wstring stem = target.substr(0, target.rfind(L'\\') + 1) + L".foothold-" +
                              std::to_wstring(::GetCurrentProcessId()) + L"-";
    for (int attempt = 0;; ++attempt) {
      path_ = stem + std::to_wstring(attempt);
      const HANDLE file = open_file(path_, GENERIC_WRITE, CREATE_NEW);
      if (file != INVALID_HANDLE_VALUE || ::GetLastError() != ERROR_FILE_EXISTS) return file;
    }
  }

  std::wstring path_;
  Handle file_;
  bool exists_;
};

}  // namespace

OutputFile::OutputFile(std::string path, const Budget::Limits& limits)
    : path_(std::move(path)), limits_(limits) {
  if (path_ == "-") {
    stream_ = kStandardOutput;
    return;
  }
  const std::wstring full = full_path(path_);
  if (full.empty()) throw OutputError(path_ + ": cannot write: the path is empty or not UTF-8");
  if (is_device(full)) return;
  if (is_folder(full)) throw OutputError(path_ + ": cannot write: it is a folder");
  Handle old(open_file(full, GENERIC_WRITE, OPEN_EXISTING));
  const bool exists = old.is_open();
  if (!exists && ::GetLastError() != ERROR_FILE_NOT_FOUND) fail(path_);
  LARGE_INTEGER size{};
  *holds_older_content_ = exists && ::GetFileSizeEx(old.get(), &size) != 0 && size.QuadPart > 0;
  old.close();
  const std::wstring target = behind_links(full);
  const Sibling probe(target);
  if (probe.file().is_open()) {
    target_ = narrow(target);
  } else if (!exists) {
    fail(path_);
  }
}

void OutputFile::write_to_stream(std::string_view content) const {
  if (!write_all(::GetStdHandle(STD_OUTPUT_HANDLE), content)) fail(path_);
}

void OutputFile::replace(std::string_view content) const {
  const std::wstring target = widen(target_);
  Sibling sibling(target);
  if (!sibling.file().is_open() || !write_all(sibling.file().get(), content) ||
      !sibling.become(target)) {
    fail(path_);
  }
}

void OutputFile::write_directly(std::string_view content) const {
  const std::wstring full = full_path(path_);
  Handle file(open_file(full, GENERIC_WRITE, is_device(full) ? OPEN_EXISTING : TRUNCATE_EXISTING));
  if (!file.is_open() || !write_all(file.get(), content) || !file.close()) fail(path_);
}

}  // namespace foothold::io
