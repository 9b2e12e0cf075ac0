#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

#include "bytes/output_file.hpp"
#include "foothold/heuristics/solve.hpp"

namespace foothold::cli {

/// Keeps the latest incumbent in a file while the search runs, so that even a kill leaves a good
/// solution. A thread of its own does the writing, and rests between writes.
class SolutionKeeper {
 public:
  SolutionKeeper(const io::OutputFile& file, const mip::Model& model);
  SolutionKeeper(const SolutionKeeper&) = delete;
  SolutionKeeper& operator=(const SolutionKeeper&) = delete;
  ~SolutionKeeper() { stop(); }

  /// Costs one copy of the point, and works when memory has run out.
  void keep(const Incumbent& incumbent);
  /// Writes what is not yet in the file. Throws io::OutputError.
  void finish();

 private:
  void write_as_they_come();
  /// A failure is left for `finish` to report.
  bool try_to_write(const Result::Solution& solution);
  void stop();

  const io::OutputFile& file_;
  const mip::Model& model_;
  std::mutex mutex_;
  std::condition_variable changed_;
  Result::Solution latest_;
  bool is_new_ = false;  // The writer has not taken `latest_`, or has failed on it.
  bool stopping_ = false;
  Result::Solution taken_;  // The writer's.
  bool has_warned_ = false;
  Budget::Clock::time_point next_write_;  // For when there is no thread to be had.
  std::thread writer_;
};

}  // namespace foothold::cli
