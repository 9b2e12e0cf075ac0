#pragma once

#include <cstdint>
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

enum class Signal : std::uint8_t { interrupt, terminate, kill };
/// Those that this system has.
[[nodiscard]] std::vector<Signal> known_signals();

enum class Output : std::uint8_t { collected, closed_pipe };

/// A running program. One that is not waited for is killed.
class Process {
 public:
  Process(std::vector<std::string> command, const std::string& input,
          Output output = Output::collected);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  void send(Signal signal) const;
  Outcome wait();

 private:
  int wait_for_exit();

  Scratch scratch_;
  std::intptr_t id_ = 0;  // The system's number or handle; 0 once it has ended.
};

Outcome run_foothold(std::vector<std::string> arguments, const std::string& input = "");

}  // namespace foothold::test
