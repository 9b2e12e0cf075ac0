#include <chrono>
#include <thread>

#include "bytes/output_file.hpp"
#include "reading.hpp"
#include "support/catch.hpp"
#include "system/calls_windows.hpp"

namespace foothold::test {
namespace {

std::string pipe_path() {
  return R"(\\.\pipe\foothold-test-)" + std::to_string(::GetCurrentProcessId());
}

HANDLE create_pipe() {
  return ::CreateNamedPipeW(io::widen(pipe_path()).c_str(), PIPE_ACCESS_OUTBOUND, PIPE_TYPE_BYTE, 1,
                            0, 0, 0, nullptr);
}

TEST_CASE("A pipe that stays silent does not outlast the deadline") {
  const io::Handle pipe(create_pipe());
  REQUIRE(pipe.is_open());
  Budget budget({.deadline = Budget::Clock::now() + std::chrono::milliseconds(10)});
  CHECK(!io::read_model(pipe_path(), budget));
}

TEST_CASE("A pipe is read to its end") {
  io::Handle pipe(create_pipe());
  REQUIRE(pipe.is_open());
  const std::jthread writer([&] {
    ::ConnectNamedPipe(pipe.get(), nullptr);
    static_cast<void>(io::write_all(pipe.get(), "min\n 2") && io::write_all(pipe.get(), " x\nend"));
    ::FlushFileBuffers(pipe.get());
    pipe.close();
  });
  CHECK(algebra(io::read_model(pipe_path())) == "min 2 x");
}

TEST_CASE("An output file is replaced whole, or not at all while another program holds it") {
  const Scratch scratch;
  const std::string target = scratch.file("target", "old");
  const io::OutputFile file(target);
  CHECK(file.is_replaceable());
  {
    const std::ifstream reader(path_of(target));
    CHECK_THROWS_AS(file.write("new"), io::OutputError);
  }
  CHECK(content_of(target) == "old");
  file.write("new\n");
  CHECK(content_of(target) == "new\n");
  CHECK(scratch.file_count() == 1);
}

TEST_CASE("A device is written to, not replaced") {
  const io::OutputFile file("NUL");
  CHECK(!file.is_replaceable());
  CHECK_NOTHROW(file.write("text"));
}

TEST_CASE("A path may be longer than MAX_PATH, but must be UTF-8") {
  const Scratch scratch;
  const std::string path = scratch.path(std::string(250, 'a'));
  io::OutputFile(path).write("min\n x\nend");
  CHECK(algebra(io::read_model(path)) == "min 1 x");
  CHECK(::DeleteFileW(io::full_path(path).c_str()) != 0);
  CHECK_THROWS_AS(io::OutputFile(scratch.path("caf\xE9")), io::OutputError);
  CHECK_THROWS_AS(io::read_model(scratch.path("caf\xE9")), io::InputError);
}

}  // namespace
}  // namespace foothold::test
