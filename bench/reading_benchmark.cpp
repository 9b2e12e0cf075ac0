#include <filesystem>

#include "foothold/io/model_file.hpp"
#include "workload.hpp"

namespace foothold::bench {
namespace {

void read_file(benchmark::State& state, const Workload& workload) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(io::read_model(workload.path));
  const auto bytes = static_cast<std::int64_t>(std::filesystem::file_size(workload.path));
  state.SetBytesProcessed(state.iterations() * bytes);
}

const Registration kReadingBenchmarks{{"read", read_file}};

}  // namespace
}  // namespace foothold::bench
