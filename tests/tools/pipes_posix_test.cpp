#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

#include "program.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

/// Its only solution takes several times the room of a pipe.
std::string model_with_long_solution() {
  std::string bounds;
  std::string objective;
  for (int j = 0; j < 3000; ++j) {
    const std::string name = std::string(100, 'x') + std::to_string(j);
    objective += " + " + name;
    bounds += " " + name + " = 1\n";
  }
  return "min\n" + objective + "\nbounds\n" + bounds + "end\n";
}

template <class Condition>
bool comes_true(const Condition& holds) {
  for (int tries = 0; tries < 60'000; ++tries) {
    if (holds()) return true;
    poll(nullptr, 0, 2);
  }
  return false;
}

std::string named_pipe(const Scratch& scratch) {
  REQUIRE(mkfifo(scratch.path("pipe").c_str(), S_IRWXU) == 0);
  return scratch.path("pipe");
}

TEST_CASE("A non-blocking standard output that is full loses nothing") {
  const Scratch scratch;
  const std::string model = scratch.file("model", model_with_long_solution());
  const std::string command = GENERATE("convert \"$1\" -", "center \"$1\"");
  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  fcntl(ends[1], F_SETFL, O_NONBLOCK);
  Process process({"/bin/bash", "-c", "exec \"$0\" " + command + " >&" + std::to_string(ends[1]),
                   FOOTHOLD_PROGRAM, model},
                  "");
  pollfd room{ends[1], POLLOUT, 0};
  REQUIRE(comes_true([&] { return poll(&room, 1, 0) == 0; }));
  poll(nullptr, 0, 20);  // Lets the program meet the full pipe.
  close(ends[1]);
  std::string output;
  std::array<char, 4096> part{};
  for (ssize_t count = 0; (count = read(ends[0], part.data(), part.size())) > 0;) {
    output.append(part.data(), count);
  }
  close(ends[0]);
  CHECK(process.wait().exit_code == 0);
  CHECK(mentions(output, "x2999"));
}

TEST_CASE("A signal ends the wait for a named pipe's reader, and the solution is kept elsewhere") {
  const Scratch scratch;
  const std::string log = scratch.file("log", "");
  Process process({"/bin/sh", "-c", R"(TMPDIR=$1 exec "$0" solve - --solution "$2" >"$3")",
                   FOOTHOLD_PROGRAM, scratch.path(""), named_pipe(scratch), log},
                  "max\n x\nst\n 2 x <= 5\nend");
  REQUIRE(comes_true([&] { return mentions(content_of(log), " 2.5 "); }));
  process.send(Signal::terminate);
  const Outcome outcome = process.wait();
  CHECK(outcome.exit_code == 3);
  CHECK(mentions(outcome.errors, "no program has opened the pipe for reading; the solution is in"));
}

TEST_CASE("The time limit ends the wait for a named pipe's writer") {
  const Scratch scratch;
  const std::string path = named_pipe(scratch);
  const std::string model = scratch.file("model", "max\n x\nst\n 2 x <= 5\nend");
  for (std::vector<std::string> command :
       std::vector<std::vector<std::string>>{{"solve", path},
                                             {"solve", model, "--start", path},
                                             {"pivots", model, "--read-basis", path}}) {
    command.insert(command.end(), {"--json", "--time-limit", "0.1"});
    CHECK(run_foothold(command).result().at("status") == "unknown");
  }
}

}  // namespace
}  // namespace foothold::test
