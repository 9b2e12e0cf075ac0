#include <filesystem>

#include "base/random.hpp"
#include "fuzz/targets.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

namespace foothold::test {
namespace {

/// Runs the target on each file of a folder, and on copies that are cut off or have a piece moved.
void replay(void (*target)(std::string_view), const std::string& folder) {
  constexpr int kCopies = 20;
  for (const auto& file :
       std::filesystem::directory_iterator(FOOTHOLD_SOURCE_DIR "/tests/" + folder)) {
    const std::string bytes = content_of(file.path().string());
    INFO(file.path());
    CHECK_NOTHROW(target(bytes));
    Random random(bytes.size());
    for (int copy = 0; copy < kCopies && !bytes.empty(); ++copy) {
      const auto place = [&] { return random.below(size_of(bytes)); };
      const std::string piece = bytes.substr(place(), 1 + copy / 2);
      std::string changed = bytes;
      changed.replace(place(), copy == 0 ? bytes.size() : copy % 4, piece);
      INFO(changed);
      CHECK_NOTHROW(target(changed));
    }
  }
}

TEST_CASE("The fuzz targets find nothing near their seeds and their earlier findings") {
  replay(fuzz_model, "io/formats");
  replay(fuzz_model, "fuzz/models");
  replay(fuzz_nl, "io/nl_files");
  replay(fuzz_solution, "io/solutions");
  replay(fuzz_basis, "fuzz/bases");
}

}  // namespace
}  // namespace foothold::test
