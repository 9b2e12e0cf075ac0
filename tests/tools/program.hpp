#pragma once

#include <sys/types.h>

#include <map>
#include <string>
#include <vector>

#include "support/scratch.hpp"

namespace foothold::test {

/// One line of --json. Strings are unquoted; other values keep their JSON spelling.
using Event = std::map<std::string, std::string>;

struct Outcome {
  int exit_code = 0;  ///< Minus the signal, if one ended the program.
  std::string output;
  std::string errors;

  /// Throws unless every line of the output is valid JSON.
  [[nodiscard]] std::vector<Event> events() const;
  [[nodiscard]] Event result() const { return events().at(events().size() - 1); }
};

/// A running program. One that is not waited for is killed.
class Process {
 public:
  /// Standard output is collected, unless the descriptor `output` is given for it.
  Process(std::vector<std::string> command, const std::string& input, int output = -1);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  void send(int signal) const;
  Outcome wait();

 private:
  Scratch scratch_;
  pid_t id_ = 0;
};

Outcome run_foothold(std::vector<std::string> arguments, const std::string& input = "");

}  // namespace foothold::test
