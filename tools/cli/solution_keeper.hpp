#pragma once

#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "foothold/heuristics/solve.hpp"
#include "foothold/io/output_file.hpp"

namespace foothold::cli {

/// Keeps the latest incumbent in a file while the search runs, so that even a kill leaves a good
/// solution. A thread of its own does the writing, and rests between writes.
class SolutionKeeper {
 public:
  SolutionKeeper(const io::OutputFile& file, const mip::Model& model)
      : file_(file), model_(model) {}
  SolutionKeeper(const SolutionKeeper&) = delete;
  SolutionKeeper& operator=(const SolutionKeeper&) = delete;
  ~SolutionKeeper() { stop(); }

  void keep(const Incumbent& incumbent);
  /// Writes what is not yet in the file. Throws io::OutputError.
  void finish();

 private:
  struct Kept {
    double objective;
    std::vector<double> point;
  };

  void write_as_they_come();
  void write(const Kept& kept) const;
  void stop();

  const io::OutputFile& file_;
  const mip::Model& model_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<Kept> unwritten_;
  bool stopping_ = false;
  std::thread writer_;
};

}  // namespace foothold::cli
