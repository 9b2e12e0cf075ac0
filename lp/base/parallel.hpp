#pragma once

#include <functional>
#include <memory>

#include "foothold/lp/sparse_matrix.hpp"

namespace foothold {

/// Into how many shares to divide a job that must come out alike on every machine: as many as are
/// wanted, but a large number is cut to the cores; 1 in a build without threads.
[[nodiscard]] int repeatable_threads(int wanted);

/// The same, and no more than $OMP_THREAD_LIMIT.
[[nodiscard]] int usable_threads(int wanted);

/// The calling thread and some helpers, which start when they are first needed and end with this
/// object. Keep it in a local variable: no thread then outlives a call into the libraries, so the
/// host may fork between two calls.
class Crew {
 public:
  explicit Crew(int wanted);
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew();

  /// Starts the helpers, and returns how many threads there are: from 1 to the usable number, as
  /// the system grants them.
  int muster();

  /// Runs task(0), …, task(count − 1), each on the next free thread. If tasks throw, the others
  /// still run, and the exception of the lowest is thrown once all have ended.
  void for_each(Index count, const std::function<void(Index)>& task);

 private:
  class Helpers;

  int wanted_;
  std::unique_ptr<Helpers> helpers_;
};

/// Crew::for_each, on at most `threads` threads that serve this call alone.
void for_each_in_parallel(Index count, int threads, const std::function<void(Index)>& task);

}  // namespace foothold
