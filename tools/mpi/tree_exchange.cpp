#include "tree_exchange.hpp"

#include <algorithm>
#include <chrono>
#include <cstring>
#include <utility>

namespace foothold::mpi {
namespace {

using Clock = Budget::Clock;

// The bits of a message's tag. A last message to a parent ends with the Traffic below it.
constexpr int kStopBit = 1;
constexpr int kLastBit = 2;

// The carrier shares a core with a search. It rests for a share of the time so far, within limits.
constexpr int kRestsPerPast = 100;
constexpr Clock::duration kShortestRest = std::chrono::microseconds(250);
constexpr Clock::duration kLongestRest = std::chrono::milliseconds(4);
// After a stop, rank 0 waits this long for the others before it reports. One of them may be dead.
constexpr Clock::duration kPatience = std::chrono::milliseconds(250);

/// Also true if there is no request.
bool is_complete(MPI_Request& request, MPI_Status* status = MPI_STATUS_IGNORE) {
  int is_done = 0;
  MPI_Test(&request, &is_done, status);
  return is_done != 0;
}

}  // namespace

void TreeExchange::Traffic::add(const Traffic& more) {
  messages += more.messages;
  bytes += more.bytes;
  largest = std::max(largest, more.largest);
}

TreeExchange::TreeExchange(const World& world) : rank_(world.rank()) {
  if (rank_ > 0) neighbors_.push_back({.rank = (rank_ - 1) / 2});
  for (const int child : {2 * rank_ + 1, 2 * rank_ + 2}) {
    if (child < world.size()) neighbors_.push_back({.rank = child});
  }
}

Result TreeExchange::solve(const mip::Model& model, Options options, Budget& budget) {
  options.exchange = this;
  limits_ = budget.limits();
  Budget own = budget.fork(kUnlimitedWork, &cancel_);
  Result result = foothold::solve(model, options, own);
  budget.spend(own.spent());
  const std::lock_guard lock(mutex_);
  if (error_) std::rethrow_exception(error_);
  return result;
}

void TreeExchange::open(Port& port) {
  const std::lock_guard lock(mutex_);
  carrier_ = std::thread([this] { carry(); });
  has_carried_ = true;
  port_ = &port;
}

void TreeExchange::close() noexcept {
  std::unique_lock lock(mutex_);
  is_closing_ = true;
  with_port([&](Port& port) { stop_ = stop_ || port.is_settled(); });
  changed_.notify_all();
  if (rank_ > 0) {
    changed_.wait(lock, [&] { return neighbors_[0].has_our_last; });
  } else {
    changed_.wait(lock, [&] { return stop_ || have_children_ended(); });
    changed_.wait_for(lock, kPatience, [&] { return have_children_ended(); });
  }
  port_ = nullptr;
  cancel_ = error_ != nullptr;  // After a proof, the solve may go on to fill its pool.
}

void TreeExchange::finish() {
  if (carrier_.joinable()) carrier_.join();
  if (std::exchange(has_carried_, true)) return;
  stop_ = is_closing_ = true;
  carry();
}

std::optional<TreeExchange::Traffic> TreeExchange::traffic() {
  const std::lock_guard lock(mutex_);
  return have_children_ended() ? std::optional(traffic_) : std::nullopt;
}

bool TreeExchange::have_children_ended() const {
  return std::ranges::all_of(
      neighbors_, [&](const Neighbor& other) { return is_parent(other) || other.has_sent_last; });
}

template <class Call>
void TreeExchange::with_port(Call call) {
  if (port_ == nullptr || error_) return;
  try {
    call(*port_);
  } catch (...) {
    error_ = std::current_exception();
    stop_ = true;
  }
}

void TreeExchange::carry() {
  const Clock::time_point start = Clock::now();
  std::unique_lock lock(mutex_);
  for (;;) {
    bool is_busy = false;
    for (Neighbor& neighbor : neighbors_) is_busy |= receive(neighbor);
    if (Clock::now() >= limits_.deadline || (limits_.stop != nullptr && *limits_.stop)) {
      stop_ = true;
    }
    if (is_closing_) with_port([&](Port& port) { stop_ = stop_ || port.is_settled(); });
    bool is_quiet = true;
    for (Neighbor& neighbor : neighbors_) {
      is_busy |= send(neighbor);
      is_quiet &= neighbor.has_our_last && neighbor.has_sent_last && is_complete(neighbor.sending);
    }
    if (stop_ && !is_closing_) cancel_ = true;
    changed_.notify_all();
    if (is_quiet) return;
    const Clock::duration rest = (Clock::now() - start) / kRestsPerPast;
    changed_.wait_for(lock,
                      is_busy ? kShortestRest : std::clamp(rest, kShortestRest, kLongestRest));
  }
}

bool TreeExchange::receive(Neighbor& from) {
  if (from.has_sent_last) return false;
  MPI_Status status;
  if (from.receiving == MPI_REQUEST_NULL) {
    int has_come = 0;
    MPI_Iprobe(from.rank, MPI_ANY_TAG, MPI_COMM_WORLD, &has_come, &status);
    // A probe may take a message in only after it has looked.
    if (has_come == 0) MPI_Iprobe(from.rank, MPI_ANY_TAG, MPI_COMM_WORLD, &has_come, &status);
    if (has_come == 0) return false;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    from.incoming.resize(size);
    MPI_Irecv(from.incoming.data(), size, MPI_BYTE, from.rank, status.MPI_TAG, MPI_COMM_WORLD,
              &from.receiving);
  }
  if (!is_complete(from.receiving, &status)) return true;

  from.has_sent_last = (status.MPI_TAG & kLastBit) != 0;
  if (from.has_sent_last && !is_parent(from)) {
    Traffic below;
    const std::size_t news_size = from.incoming.size() - sizeof below;
    std::memcpy(&below, from.incoming.data() + news_size, sizeof below);
    from.incoming.resize(news_size);
    traffic_.add(below);
  }
  with_port([&](Port& port) { port.deliver(from.rank, from.incoming); });
  if ((status.MPI_TAG & kStopBit) != 0) stop_ = from.knows_of_stop = true;
  return true;
}

bool TreeExchange::send(Neighbor& to) {
  if (to.has_our_last || !is_complete(to.sending)) return false;
  const bool is_last = is_parent(to) ? is_closing_ && have_children_ended() : to.has_sent_last;
  const bool tells_of_stop = stop_ && !std::exchange(to.knows_of_stop, true);
  to.outgoing.clear();
  if (!to.has_sent_last) with_port([&](Port& port) { to.outgoing = port.news_for(to.rank); });
  if (const auto size = static_cast<std::int64_t>(to.outgoing.size()); size > 0) {
    traffic_.add({1, size, size});
  } else if (!is_last && !tells_of_stop) {
    return false;
  }
  if (is_last && is_parent(to)) {
    to.outgoing.append(reinterpret_cast<const char*>(&traffic_), sizeof traffic_);
  }
  to.has_our_last = is_last;
  // A synchronous send completes only once it is received, so nothing piles up at a slow rank.
  MPI_Issend(to.outgoing.data(), static_cast<int>(to.outgoing.size()), MPI_BYTE, to.rank,
             (tells_of_stop ? kStopBit : 0) | (is_last ? kLastBit : 0), MPI_COMM_WORLD,
             &to.sending);
  return true;
}

}  // namespace foothold::mpi
