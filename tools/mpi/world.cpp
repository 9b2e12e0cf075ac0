#include "world.hpp"

#include <mpi.h>
#include <sched.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <stdexcept>
#include <thread>

#include "base/cores.hpp"

namespace foothold::mpi {
namespace {

/// A launcher may bind each rank to cores of its own, or let several roam the same ones.
int share_of_cores() {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  int ranks = 1;
  MPI_Comm_size(machine, &ranks);
  int common = allowed_cores();
#ifdef __linux__
  cpu_set_t cores{};
  sched_getaffinity(0, sizeof cores, &cores);
  MPI_Allreduce(MPI_IN_PLACE, &cores, sizeof cores, MPI_BYTE, MPI_BOR, machine);
  common = std::max(common, CPU_COUNT(&cores));
#endif
  MPI_Comm_free(&machine);
  return std::clamp(std::min(common, cpu_quota()) / ranks, 1, default_threads());
}

}  // namespace

World::World(int& count, char**& words) {
  int provided = 0;
  MPI_Init_thread(&count, &words, MPI_THREAD_SERIALIZED, &provided);
  if (provided < MPI_THREAD_SERIALIZED) {
    throw std::runtime_error("this MPI library does not offer MPI_THREAD_SERIALIZED");
  }
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  cores_ = share_of_cores();
}

void World::broadcast(std::string& bytes) const {
  // A blocking call would spin, and take cores from rank 0 while it reads or works alone.
  constexpr auto kNap = std::chrono::microseconds(200);
  std::uint64_t size = bytes.size();
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&size, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD, &request);
  for (int is_done = 0;; std::this_thread::sleep_for(kNap)) {
    MPI_Test(&request, &is_done, MPI_STATUS_IGNORE);
    if (is_done != 0) break;
  }
  bytes.resize(size);
  constexpr std::uint64_t kLargestPiece = 1 << 30;  // MPI counts with int.
  for (std::uint64_t at = 0; at < size; at += kLargestPiece) {
    MPI_Bcast(bytes.data() + at, static_cast<int>(std::min(kLargestPiece, size - at)), MPI_BYTE, 0,
              MPI_COMM_WORLD);
  }
}

void World::leave() const { MPI_Finalize(); }

}  // namespace foothold::mpi
