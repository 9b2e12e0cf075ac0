#include <deque>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <random>

#include "workload.hpp"

namespace foothold::bench {
namespace {

namespace fs = std::filesystem;

/// Generated models of three sizes, in a temporary folder.
class GeneratedModels {
 public:
  GeneratedModels()
      : folder_(fs::temp_directory_path() /
                ("foothold-" + std::to_string(std::random_device()()))) {
    fs::create_directory(folder_);
    add("plan-tiny.mps", 8, 2);
    add("plan-medium.mps", 20, 25);
    add("plan-large.mps", 40, 50);
  }
  GeneratedModels(const GeneratedModels&) = delete;
  GeneratedModels& operator=(const GeneratedModels&) = delete;
  ~GeneratedModels() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
  }

  [[nodiscard]] const std::vector<fs::path>& paths() const { return paths_; }

 private:
  void add(const char* name, Index products, Index periods) {
    std::ofstream(paths_.emplace_back(folder_ / name)) << production_plan(products, periods);
  }

  fs::path folder_;
  std::vector<fs::path> paths_;
};

void run_on(const std::vector<fs::path>& paths) {
  std::deque<Workload> workloads;
  for (const fs::path& path : paths) {
    workloads.emplace_back(path.string());
    for (const Benchmark& entry : all_benchmarks()) {
      const std::string name = entry.name + ("/" + path.stem().string());
      benchmark::RegisterBenchmark(name.c_str(), entry.run, std::cref(workloads.back()))
          ->Unit(benchmark::kMicrosecond);
    }
  }
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace
}  // namespace foothold::bench

/// foothold_benchmarks [--benchmark_FLAG=VALUE…] [MODEL…]
int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc > 1) {
    foothold::bench::run_on({argv + 1, argv + argc});
  } else {
    foothold::bench::run_on(foothold::bench::GeneratedModels().paths());
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
