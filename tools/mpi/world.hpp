#pragma once

#include <string>

namespace foothold::mpi {

/// The ranks of this job. An error within MPI ends them all.
class World {
 public:
  /// Starts MPI. Throws std::runtime_error if that does not allow threads.
  World(int& count, char**& words);

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }
  /// This rank's share of the cores on which the ranks of its machine may run.
  [[nodiscard]] int cores() const { return cores_; }

  /// Gives all ranks the bytes of rank 0. They sleep until it calls this.
  void broadcast(std::string& bytes) const;
  /// Ends MPI, once all ranks have called this.
  void leave() const;

 private:
  int rank_ = 0;
  int size_ = 1;
  int cores_ = 1;
};

}  // namespace foothold::mpi
