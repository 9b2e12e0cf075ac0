#include <sys/stat.h>

#include <chrono>
#include <filesystem>

#include "reading.hpp"
#include "support/catch.hpp"
#include "text/output_file.hpp"

namespace foothold::test {
namespace {

namespace fs = std::filesystem;

TEST_CASE("A pipe that stays silent does not outlast the deadline", "[pipes]") {
  const Scratch scratch;
  REQUIRE(mkfifo(scratch.path("pipe").c_str(), S_IRWXU) == 0);
  Budget budget({.deadline = Budget::Clock::now() + std::chrono::milliseconds(10)});
  CHECK(!io::read_model(scratch.path("pipe"), budget));
}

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
