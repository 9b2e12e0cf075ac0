#pragma once

#include <mpi.h>

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "foothold/heuristics/exchange.hpp"
#include "foothold/heuristics/solve.hpp"
#include "world.hpp"

namespace foothold::mpi {

/// Links the ranks as a binary tree: r is the parent of 2r + 1 and 2r + 2. A thread of its own
/// makes all MPI calls, so no search waits for a message. Each link carries one message at a time,
/// and the news that comes up meanwhile is merged into the next.
///
/// A request to stop floods the tree. A rank sends its parent a last message once its own search
/// and all below it have ended, and the parent answers with its last, so none is left in flight.
class TreeExchange final : public Exchange {
 public:
  /// Messages that were not empty.
  struct Traffic {
    std::int64_t messages = 0;
    std::int64_t bytes = 0;
    std::int64_t largest = 0;

    void add(const Traffic& more);
  };

  explicit TreeExchange(const World& world);
  ~TreeExchange() override { finish(); }

  /// This rank's part of the solve; it is called at most once. The budget's deadline and stop flag
  /// end all ranks, and so do a proof and a failure.
  [[nodiscard]] Result solve(const mip::Model& model, Options options, Budget& budget);
  /// Of this rank and those below it; nothing until they have all ended.
  [[nodiscard]] std::optional<Traffic> traffic();
  /// Waits until this rank's links are quiet. If it has not solved, that stops all ranks.
  void finish();

  [[nodiscard]] int rank() const override { return rank_; }
  void open(Port& port) override;
  void close() noexcept override;

 private:
  struct Neighbor {
    int rank = 0;
    MPI_Request sending = MPI_REQUEST_NULL;
    MPI_Request receiving = MPI_REQUEST_NULL;
    std::string outgoing = {};
    std::string incoming = {};
    bool knows_of_stop = false;
    bool has_our_last = false;
    bool has_sent_last = false;
  };

  void carry();
  /// These two return whether a message has moved.
  bool receive(Neighbor& from);
  bool send(Neighbor& to);
  /// Calls the port, if there is one. An exception stops all ranks, and is kept for `solve`.
  template <class Call>
  void with_port(Call call);
  [[nodiscard]] bool is_parent(const Neighbor& neighbor) const { return neighbor.rank < rank_; }
  [[nodiscard]] bool have_children_ended() const;

  int rank_;
  Budget::Limits limits_;
  std::atomic<bool> cancel_ = false;  // Follows `stop_` until the search has ended.
  std::thread carrier_;
  bool has_carried_ = false;

  std::mutex mutex_;  // Guards all below.
  std::condition_variable changed_;
  std::vector<Neighbor> neighbors_;  // The parent first.
  Port* port_ = nullptr;
  bool stop_ = false;
  bool is_closing_ = false;
  Traffic traffic_;
  std::exception_ptr error_;
};

}  // namespace foothold::mpi
