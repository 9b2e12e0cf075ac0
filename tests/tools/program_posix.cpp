#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <utility>

#include "program.hpp"

extern char** environ;

namespace foothold::test {

std::vector<Signal> known_signals() { return {Signal::interrupt, Signal::terminate, Signal::kill}; }

Process::Process(std::vector<std::string> command, const std::string& input, Output output) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::runtime_error("cannot make a pipe");
  close(ends[0]);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  const auto redirect = [&](int descriptor, const std::string& path, int mode) {
    posix_spawn_file_actions_addopen(&actions, descriptor, path.c_str(), mode, 0);
  };
  redirect(STDIN_FILENO, scratch_.file("input", input), O_RDONLY);
  redirect(STDOUT_FILENO, scratch_.file("output", ""), O_WRONLY);
  redirect(STDERR_FILENO, scratch_.file("errors", ""), O_WRONLY);
  if (output == Output::closed_pipe) {
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  }

  std::vector<char*> words(command.size() + 1, nullptr);
  for (std::size_t k = 0; k < command.size(); ++k) words[k] = command[k].data();
  pid_t id = 0;
  const int error = posix_spawn(&id, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  if (error != 0) throw std::runtime_error("cannot start " + command[0]);
  id_ = id;
}

Process::~Process() {
  if (id_ == 0) return;
  send(Signal::kill);
  wait_for_exit();
}

void Process::send(Signal signal) const {
  constexpr std::array kNumbers{SIGINT, SIGTERM, SIGKILL};
  if (id_ != 0) kill(static_cast<pid_t>(id_), kNumbers[static_cast<int>(signal)]);
}

int Process::wait_for_exit() {
  int status = 0;
  waitpid(static_cast<pid_t>(std::exchange(id_, 0)), &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

}  // namespace foothold::test
