#include "cli/run/pool_folder.hpp"

#include <algorithm>
#include <system_error>

#include "cli/output/console.hpp"
#include "cli/output/format.hpp"
#include "solution/solution_text.hpp"
#include "system/path.hpp"

namespace foothold::cli {

PoolFolder::PoolFolder(const Run& run, const std::string& path)
    : run_(run), path_(io::to_path(path)) {
  std::error_code error;
  std::filesystem::create_directories(path_, error);
  if (error) throw UsageError(path + ": cannot make the folder: " + error.message());
  best_ = run.open_output(file(1));
  for (std::int64_t place = 2; place <= run.arguments.search.pool_size; ++place) {
    if (!std::filesystem::exists(io::to_path(file(place)), error)) break;
    static_cast<void>(run.check_output(file(place)));
  }
}

std::string PoolFolder::file(std::int64_t place) const {
  return io::to_text(path_ / (std::to_string(place) + ".sol"));
}

void PoolFolder::write(std::span<const Result::Solution> pool) const {
  std::int64_t place = 0;
  for (const auto& [objective, point] : pool) {
    const io::OutputFile output =
        ++place == 1 ? best_.value() : io::OutputFile(file(place), run_.budget.limits());
    output.write(io::solution_text(run_.model, point, objective));
  }
  const std::string next =
      file(std::max<std::int64_t>(place + 1, 2));  // The run watches the first.
  if (std::error_code error; std::filesystem::exists(io::to_path(next), error)) {
    print_warning(next + " and the files after it are left from an earlier run");
  }
  if (run_.arguments.quiet) return;
  for (place = 1; place <= size_of(pool); ++place) {
    const double objective = pool[place - 1].objective;
    if (run_.arguments.json) {
      print_event("pool", {{"place", place}, {"objective", objective}, {"file", file(place)}});
    } else {
      run_.log(formatted("{}: objective {:.12g}", file(place), objective));
    }
  }
}

}  // namespace foothold::cli
