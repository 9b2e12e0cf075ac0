#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "cli/run/run.hpp"

namespace foothold::cli {

/// The folder of --pool-dir, which gets the solutions as 1.sol, 2.sol and so on.
class PoolFolder {
 public:
  /// Makes the folder if it is missing, and checks that it can be written. Throws UsageError.
  PoolFolder(const Run& run, const std::string& path);

  /// Writes all files before it lists any, so that a closed pipe costs none.
  void write(std::span<const Result::Solution> pool) const;

 private:
  [[nodiscard]] std::string file(std::int64_t place) const;

  const Run& run_;
  std::filesystem::path path_;
  std::optional<io::OutputFile> best_;
};

}  // namespace foothold::cli
