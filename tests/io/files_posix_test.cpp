#include <fcntl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <filesystem>
#include <thread>

#include "bytes/input_file.hpp"
#include "bytes/output_file.hpp"
#include "reading.hpp"
#include "support/catch.hpp"
#include "text/source.hpp"

namespace foothold::test {
namespace {

namespace fs = std::filesystem;

TEST_CASE("A pipe that stays silent does not outlast the deadline", "[pipes]") {
  const Scratch scratch;
  REQUIRE(mkfifo(scratch.path("pipe").c_str(), S_IRWXU) == 0);
  Budget budget({.deadline = Budget::Clock::now() + std::chrono::milliseconds(10)});
  CHECK(!io::read_model(scratch.path("pipe"), budget));
}

TEST_CASE("Past the deadline, a pipe gets all if it is read, and is given up if not", "[pipes]") {
  const Scratch scratch;
  const std::string path = scratch.path("pipe");
  REQUIRE(mkfifo(path.c_str(), S_IRWXU) == 0);
  const std::string content(1'000'000, 'x');
  const io::OutputFile file(path, {.deadline = Budget::Clock::now()});
  const auto failure = [&]() -> std::string {
    try {
      file.write(content);
      return "";
    } catch (const io::OutputError& error) {
      return error.what();
    }
  };
  CHECK(mentions(failure(), "no program has opened the pipe"));

  const int idle_reader = open(path.c_str(), O_RDONLY | O_NONBLOCK);
  std::string received;
  std::thread reader([&] { received = content_of(path); });
  CHECK(failure().empty());
  reader.join();
  CHECK(received == content);
  CHECK(mentions(failure(), "has stopped reading"));
  close(idle_reader);
}

TEST_CASE("A file that shrinks is refused while it is loaded, and does no harm afterwards") {
  const Scratch scratch;
  const std::string content(1'000'000, 'x');
  const std::string path = scratch.file("file", content);
  Budget budget;
  const io::Source source(path, budget);
  io::InputFile file(path, "file");
  std::string part(1000, ' ');
  REQUIRE(file.read(part.data(), part.size()) == part.size());
  fs::resize_file(path, 10);
  CHECK_THROWS_WITH(file.read(part.data(), part.size()),
                    "file: the file changed while it was read; try again once it is written");
  CHECK(std::string(source.text()) == content);
}

#ifndef __EMSCRIPTEN__
TEST_CASE("An output file keeps its owner, group and mode, whoever writes it") {
  constexpr uid_t kOwner = 12345;
  constexpr gid_t kGroup = 23456;
  const Scratch scratch;
  const std::string path = scratch.file("target", "old");
  if (chown(path.c_str(), kOwner, kGroup) != 0) {
    WARN("only root can make another user's file");
    return;
  }
  fs::permissions(scratch.path(""), fs::perms::all);
  REQUIRE(chmod(path.c_str(), 0660) == 0);
  const uid_t writer = GENERATE(0, 34567);  // The second may write the file, but not give one away.
  const pid_t child = fork();
  if (child == 0) {
    if (setgid(kGroup) != 0 || setuid(writer) != 0) _exit(1);
    io::OutputFile(path).write("new");
    _exit(0);
  }
  REQUIRE(waitpid(child, nullptr, 0) == child);
  struct stat status {};
  REQUIRE(stat(path.c_str(), &status) == 0);
  CHECK(content_of(path) == "new");
  CHECK(status.st_uid == kOwner);
  CHECK(status.st_gid == kGroup);
  CHECK((status.st_mode & 07777) == 0660);
  CHECK(scratch.file_count() == 1);
}
#endif

TEST_CASE("An output file is replaced whole, behind its link, with its permissions") {
  const Scratch scratch;
  const std::string target = scratch.file("target", "old");
  const fs::perms owner_only = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(target, owner_only);
  fs::create_symlink("target", scratch.path("link"));
  std::ifstream earlier_reader(target);

  const io::OutputFile file(scratch.path("link"));
  CHECK(content_of(target) == "old");
  file.write("new");
  CHECK(content_of(target) == "new");
  CHECK(earlier_reader.get() == 'o');
  CHECK(fs::is_symlink(scratch.path("link")));
  CHECK(fs::status(target).permissions() == owner_only);
  CHECK(scratch.file_count() == 2);
}

}  // namespace
}  // namespace foothold::test
