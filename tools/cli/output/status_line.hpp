#pragma once

#include <array>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "foothold/heuristics/solve.hpp"

namespace foothold::heuristics {
struct Event;
}

namespace foothold::cli {

/// Says how a run stands, from a thread of its own: on a terminal in one line that is redrawn below
/// the log, and elsewhere in a plain line whenever the log has been silent for a few seconds. Any
/// thread may call it.
class StatusLine {
 public:
  struct Limits {
    double seconds;
    Work work;
  };

  StatusLine() = default;
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine() { stop(); }

  /// If no thread is to be had, the run goes on without it.
  void start(std::function<double()> seconds, Limits limits);
  /// Erases the line for good.
  void stop();
  [[nodiscard]] bool is_running() const { return ticker_.joinable(); }

  /// It is shown while no heuristic has a turn, and must be a literal.
  void set_activity(const char* activity, Work spent);
  /// The log has just said how the run stands, so the next plain line is left out.
  void postpone();
  void see(const Incumbent& incumbent);
  void see(const heuristics::Event& event, mip::Sense sense);

 private:
  /// Of fixed size, so that nothing can fail while it is locked.
  struct State {
    struct Turn {
      std::thread::id thread;
      std::array<char, 24> source{};
    };

    const char* activity = "";
    std::array<Turn, 3> turns;  ///< Those of the first threads.
    std::optional<double> objective;
    std::optional<double> bound;
    Work work = 0;
    bool is_postponed = false;
    bool has_turns = false;  ///< Without them the work is not known.
  };

  void tick();
  void show(const State& state, bool is_live) const;
  void name_turn(std::string_view source);

  std::function<double()> seconds_;
  Limits limits_{};
  std::mutex mutex_;
  std::condition_variable stopped_;
  State state_;
  bool is_stopping_ = false;
  std::thread ticker_;
};

}  // namespace foothold::cli
