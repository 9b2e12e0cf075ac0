#include <algorithm>

#include "cli/host/process.hpp"
#include "cli/host/stop_request.hpp"
#include "system/calls_windows.hpp"

namespace foothold::cli {
namespace {

StopRequest stop_request;

/// Runs on a thread of its own. FALSE ends the process.
BOOL WINAPI request_stop(DWORD event) {
  const bool insists = stop_request.make();
  if (event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT) return insists ? FALSE : TRUE;
  // The window is closing. Windows ends the process when this returns, or after a few seconds.
  ::Sleep(INFINITE);
  return TRUE;
}

/// Holds this process alone, once its memory is limited.
HANDLE job = nullptr;

/// 0 for no limit.
bool set_job_limit(std::size_t bytes) {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags = bytes > 0 ? JOB_OBJECT_LIMIT_PROCESS_MEMORY : 0;
  limits.ProcessMemoryLimit = bytes;
  return ::SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits,
                                   sizeof limits) != 0;
}

bool can_allocate(std::size_t bytes) {
  void* const pages = ::VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  if (pages != nullptr) ::VirtualFree(pages, 0, MEM_RELEASE);
  return pages != nullptr;
}

}  // namespace

const std::atomic<bool>& handle_signals() {
  ::SetConsoleCtrlHandler(request_stop, TRUE);
  return stop_request.flag();
}

void end_on_signals() {
  ::SetConsoleCtrlHandler(request_stop, FALSE);
  if (stop_request.flag()) ::ExitProcess(STATUS_CONTROL_C_EXIT);
}

bool limit_memory(std::int64_t megabytes) {
  const std::size_t bytes = static_cast<std::size_t>(megabytes) << 20;
  job = ::CreateJobObjectW(nullptr, nullptr);
  return job != nullptr && set_job_limit(bytes) &&
         ::AssignProcessToJobObject(job, ::GetCurrentProcess()) != 0 && !can_allocate(bytes);
}

void lift_memory_limit() {
  if (job != nullptr) set_job_limit(0);
}

bool has_limited_memory() { return job != nullptr; }

std::string environment_variable(const char* name) {
  const std::wstring key = io::widen(name);
  std::wstring value(::GetEnvironmentVariableW(key.c_str(), nullptr, 0), L'\0');
  value.resize(
      ::GetEnvironmentVariableW(key.c_str(), value.data(), static_cast<DWORD>(value.size())));
  return io::narrow(value);
}

}  // namespace foothold::cli
