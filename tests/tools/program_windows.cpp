#include <utility>

#include "program.hpp"
#include "system/calls_windows.hpp"

namespace foothold::test {
namespace {

HANDLE handle_of(std::intptr_t id) { return reinterpret_cast<HANDLE>(id); }

/// Backslashes are special only before a quote.
std::string quoted(const std::string& word) {
  std::string text = "\"";
  std::size_t backslashes = 0;
  for (const char c : word) {
    if (c == '"') text.append(backslashes + 1, '\\');
    backslashes = c == '\\' ? backslashes + 1 : 0;
    text += c;
  }
  return text.append(backslashes, '\\') + '"';
}

SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};

HANDLE open_for_child(const std::string& path, DWORD access) {
  return ::CreateFileW(io::full_path(path).c_str(), access, io::kShareAll, &inherited,
                       OPEN_EXISTING, 0, nullptr);
}

HANDLE closed_pipe() {
  HANDLE reader = nullptr;
  HANDLE writer = nullptr;
  if (::CreatePipe(&reader, &writer, &inherited, 0) == 0) {
    throw std::runtime_error("cannot make a pipe");
  }
  ::CloseHandle(reader);
  return writer;
}

BOOL WINAPI ignore_event(DWORD /*event*/) { return TRUE; }

}  // namespace

std::vector<Signal> known_signals() { return {Signal::interrupt, Signal::kill}; }

Process::Process(std::vector<std::string> command, const std::string& input, Output output) {
  const io::Handle in(open_for_child(scratch_.file("input", input), GENERIC_READ));
  const io::Handle out(output == Output::closed_pipe
                           ? closed_pipe()
                           : open_for_child(scratch_.file("output", ""), GENERIC_WRITE));
  const io::Handle errors(open_for_child(scratch_.file("errors", ""), GENERIC_WRITE));
  STARTUPINFOW start{};
  start.cb = sizeof start;
  start.dwFlags = STARTF_USESTDHANDLES;
  start.hStdInput = in.get();
  start.hStdOutput = out.get();
  start.hStdError = errors.get();

  std::wstring line;
  for (const std::string& word : command) line += io::widen(quoted(word) + ' ');
  PROCESS_INFORMATION child{};
  // The child gets a hidden console of its own, so that Ctrl-C reaches no other program.
  if (::CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, CREATE_NO_WINDOW, nullptr,
                       nullptr, &start, &child) == 0) {
    throw std::runtime_error("cannot start " + command[0]);
  }
  ::CloseHandle(child.hThread);
  id_ = reinterpret_cast<std::intptr_t>(child.hProcess);
}

Process::~Process() {
  if (id_ == 0) return;
  send(Signal::kill);
  wait_for_exit();
}

void Process::send(Signal signal) const {
  if (id_ == 0) return;
  if (signal == Signal::kill) {
    ::TerminateProcess(handle_of(id_), 1);
    return;
  }
  // Ctrl-C can only be sent to one's own console, so this process joins the child's, and gets it
  // too.
  ::FreeConsole();
  const bool is_sent = ::AttachConsole(::GetProcessId(handle_of(id_))) != 0 &&
                       ::SetConsoleCtrlHandler(ignore_event, TRUE) != 0 &&
                       ::GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0) != 0;
  if (!is_sent) throw std::runtime_error("cannot send Ctrl-C: " + io::last_system_error());
  ::WaitForSingleObject(handle_of(id_), INFINITE);
  ::FreeConsole();
  ::AttachConsole(ATTACH_PARENT_PROCESS);
}

int Process::wait_for_exit() {
  const io::Handle child(handle_of(std::exchange(id_, 0)));
  DWORD code = 0;
  ::WaitForSingleObject(child.get(), INFINITE);
  ::GetExitCodeProcess(child.get(), &code);
  return static_cast<int>(code);
}

}  // namespace foothold::test
