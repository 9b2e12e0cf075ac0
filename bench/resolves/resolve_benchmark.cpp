// Replays the same dives and pumps through foothold's simplex and Clp's, and compares their times.
// Usage: resolve_benchmark MODEL...

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <exception>
#include <filesystem>

#include "foothold/io/model_file.hpp"
#include "scripts.hpp"

namespace foothold::bench {
namespace {

struct Tally {
  double log_ratio_sum = 0;
  double own_seconds = 0;
  double clp_seconds = 0;
  int models = 0;
  int disagreements = 0;
};

bool agree(double a, double b) {
  return a == b || std::abs(a - b) <= 1e-5 * std::max(1.0, std::min(std::abs(a), std::abs(b)));
}

/// Clp is timed in each of its settings, and the fastest counts.
void compare(const lp::LinearProgram& program, const Script& script, Tally& tally) {
  const Replay own = replay_in_foothold(program, script);
  Replay clp = replay_in_clp(program, script, 0);
  const bool agreed = std::ranges::equal(own.objectives, clp.objectives, agree);
  for (int setting = 1; setting < kClpSettings; ++setting) {
    Replay other = replay_in_clp(program, script, setting);
    if (other.seconds < clp.seconds) clp = std::move(other);
  }
  const auto steps = static_cast<double>(script.steps.size());
  std::printf(" | %9.1f %6.1f %9.1f %6.1f %5.2f%c", 1e6 * own.seconds / steps,
              own.iterations / steps, 1e6 * clp.seconds / steps, clp.iterations / steps,
              own.seconds / clp.seconds, agreed ? ' ' : '!');
  tally.log_ratio_sum += std::log(own.seconds / clp.seconds);
  tally.own_seconds += own.seconds;
  tally.clp_seconds += clp.seconds;
  tally.disagreements += static_cast<int>(!agreed);
  ++tally.models;
}

void summarize(const char* kind, const Tally& tally) {
  std::printf("%s: foothold / Clp = %.3f (geometric mean), %.3f (total); objectives differ on %d\n",
              kind, std::exp(tally.log_ratio_sum / tally.models),
              tally.own_seconds / tally.clp_seconds, tally.disagreements);
}

void run(std::span<char*> paths) {
  std::printf(
      "Microseconds and pivots per re-solve, foothold then Clp, and the ratio of the times:\n"
      "dives on the left, pumps on the right. A ! marks objectives that differ.\n");
  Tally dives;
  Tally pumps;
  for (const char* path : paths) {
    const mip::Model model = io::read_model(path);
    std::printf("%-16.16s", std::filesystem::path(path).filename().string().c_str());
    compare(model.relaxation, record_dives(model), dives);
    compare(model.relaxation, record_pump(model), pumps);
    std::printf("\n");
    std::fflush(stdout);
  }
  summarize("dives", dives);
  summarize("pumps", pumps);
}

}  // namespace
}  // namespace foothold::bench

int main(int argc, char** argv) try {
  if (argc < 2) {
    std::fputs("usage: resolve_benchmark MODEL...\n", stderr);
    return 2;
  }
  foothold::bench::run({argv + 1, argv + argc});
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
