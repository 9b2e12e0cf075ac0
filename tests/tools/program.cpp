#include "program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <nlohmann/json.hpp>
#include <utility>

extern char** environ;

namespace foothold::test {

std::vector<Event> Outcome::events() const {
  std::vector<Event> parsed;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    Event& event = parsed.emplace_back();
    const nlohmann::json object = nlohmann::json::parse(line);
    for (const auto& item : object.items()) {
      const nlohmann::json& value = item.value();
      event[item.key()] = value.is_string() ? value.get<std::string>() : value.dump();
    }
  }
  return parsed;
}

Process::Process(std::vector<std::string> command, const std::string& input, int output) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  const auto redirect = [&](int descriptor, const std::string& path, int mode) {
    posix_spawn_file_actions_addopen(&actions, descriptor, path.c_str(), mode, 0);
  };
  redirect(STDIN_FILENO, scratch_.file("input", input), O_RDONLY);
  redirect(STDOUT_FILENO, scratch_.file("output", ""), O_WRONLY);
  redirect(STDERR_FILENO, scratch_.file("errors", ""), O_WRONLY);
  if (output >= 0) posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);

  std::vector<char*> words(command.size() + 1, nullptr);
  for (std::size_t k = 0; k < command.size(); ++k) words[k] = command[k].data();
  const int error = posix_spawn(&id_, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::runtime_error("cannot start " + command[0]);
}

Process::~Process() {
  if (id_ == 0) return;
  send(SIGKILL);
  waitpid(id_, nullptr, 0);
}

void Process::send(int signal) const {
  if (id_ != 0) kill(id_, signal);
}

Outcome Process::wait() {
  int status = 0;
  waitpid(std::exchange(id_, 0), &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status),
          content_of(scratch_.path("output")), content_of(scratch_.path("errors"))};
}

Outcome run_foothold(std::vector<std::string> arguments, const std::string& input) {
  arguments.insert(arguments.begin(), FOOTHOLD_PROGRAM);
  return Process(std::move(arguments), input).wait();
}

}  // namespace foothold::test
