#include "cli/output/status_line.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>
#include <vector>

#include "cli/output/console.hpp"
#include "cli/output/format.hpp"
#include "search/events.hpp"

namespace foothold::cli {
namespace {

constexpr double kSecondsPerRedraw = 0.1;
// Plain lines come this often, until that is less than the share below of the time so far.
constexpr double kSecondsPerPlainLine = 5;
constexpr double kSharePerPlainLine = 0.1;

constexpr const char* kStrong = "1;32";
constexpr const char* kFaint = "2";
constexpr const char* kCyan = "36";

struct Part {
  std::string text;
  int rank;  ///< On a narrow terminal the highest goes first.
  const char* style = nullptr;
};

std::string bar(double share) {
  constexpr int kWidth = 12;
  std::string text(kWidth, '.');
  std::fill_n(text.begin(), std::lround(share * kWidth), '#');
  return "[" + text + "]";
}

/// It must not wrap, or it could not be erased.
std::string fitted(std::vector<Part> parts, std::size_t width) {
  const auto length = [&parts] {
    std::size_t sum = 0;
    for (const Part& part : parts) sum += part.text.size() + 2;
    return sum;
  };
  while (length() > width) {
    parts.erase(std::max_element(parts.begin(), parts.end(),
                                 [](const Part& a, const Part& b) { return a.rank < b.rank; }));
  }
  std::string line;
  for (const auto& [text, rank, style] : parts) {
    if (!line.empty()) line += "  ";
    line += style != nullptr && takes_colour() ? formatted("\x1b[{}m{}\x1b[0m", style, text) : text;
  }
  return line;
}

}  // namespace

void StatusLine::start(std::function<double()> seconds, Limits limits) {
  seconds_ = std::move(seconds);
  limits_ = limits;
  try {
    ticker_ = std::thread([this] { tick(); });
  } catch (const std::exception&) {
    return;
  }
}

void StatusLine::stop() {
  {
    const std::lock_guard lock(mutex_);
    if (std::exchange(is_stopping_, true) || !ticker_.joinable()) return;
  }
  stopped_.notify_one();
  ticker_.join();
  set_live_line({});
}

void StatusLine::set_activity(const char* activity, Work spent) {
  const std::lock_guard lock(mutex_);
  state_.activity = activity;
  state_.work = spent;
}

void StatusLine::postpone() {
  const std::lock_guard lock(mutex_);
  state_.is_postponed = true;
}

void StatusLine::see(const Incumbent& incumbent) {
  const std::lock_guard lock(mutex_);
  state_.objective = incumbent.objective;
}

void StatusLine::see(const heuristics::Event& event, mip::Sense sense) {
  const std::lock_guard lock(mutex_);
  if (const auto* began = std::get_if<heuristics::TurnBegan>(&event.what)) {
    name_turn(began->source);
    state_.has_turns = true;
  } else if (const auto* ended = std::get_if<heuristics::TurnEnded>(&event.what)) {
    name_turn("");
    state_.work += ended->work;
  } else if (const auto* proved = std::get_if<heuristics::BoundProved>(&event.what)) {
    const double known = state_.bound.value_or(proved->bound);
    state_.bound = sense == mip::Sense::minimize ? std::max(known, proved->bound)
                                                 : std::min(known, proved->bound);
  }
}

void StatusLine::name_turn(std::string_view source) {
  for (State::Turn& turn : state_.turns) {
    if (turn.thread != std::this_thread::get_id() && turn.thread != std::thread::id()) continue;
    turn = {std::this_thread::get_id()};
    source.copy(turn.source.data(), turn.source.size() - 1);
    return;
  }
}

void StatusLine::tick() {
  const bool is_live = is_terminal();
  try {
    for (;;) {
      const std::chrono::duration<double> rest(
          is_live ? kSecondsPerRedraw
                  : std::max(kSecondsPerPlainLine, kSharePerPlainLine * seconds_()));
      std::unique_lock lock(mutex_);
      if (stopped_.wait_for(lock, rest, [this] { return is_stopping_; })) return;
      const State state = state_;
      state_.is_postponed = false;
      lock.unlock();
      if (is_live || !state.is_postponed) show(state, is_live);
    }
  } catch (const std::exception&) {
    return;  // The run meets the same lack of memory or closed output, and reports it.
  }
}

void StatusLine::show(const State& state, bool is_live) const {
  const double seconds = seconds_();
  std::optional<double> share;
  if (std::isfinite(limits_.seconds)) share = std::min(1.0, seconds / limits_.seconds);
  if (state.has_turns && limits_.work != kUnlimitedWork) {
    const double of_work = static_cast<double>(state.work) / static_cast<double>(limits_.work);
    share = std::min(1.0, std::max(share.value_or(0), of_work));
  }
  std::string running;
  for (const State::Turn& turn : state.turns) {
    if (turn.source[0] != 0)
      running.append(running.empty() ? "" : " + ").append(turn.source.data());
  }

  std::vector<Part> parts;
  if (is_live) parts.push_back({formatted("{:7.1f} s", seconds), 0});
  if (share && is_live) parts.push_back({bar(*share), 6, kFaint});
  if (share)
    parts.push_back({formatted("{:.0f}%{}", 100 * *share, is_live ? "" : " of the limit"), 3});
  if (state.objective) parts.push_back({formatted("best {:.8g}", *state.objective), 1, kStrong});
  if (!state.objective && state.has_turns) parts.push_back({"no solution yet", 1});
  if (state.bound) parts.push_back({formatted("bound {:.8g}", *state.bound), 5});
  if (state.objective && state.bound && *state.objective != 0) {
    const double gap = std::abs((*state.objective - *state.bound) / *state.objective);
    parts.push_back({formatted("gap {:.3g}%", 100 * gap), 2});
  }
  parts.push_back({running.empty() ? state.activity : running, 4, kCyan});

  if (is_live) return set_live_line(fitted(std::move(parts), terminal_width()));
  std::string line = formatted("{:9.3f} s  status", seconds);
  for (const Part& part : parts) line += (&part == parts.data() ? ": " : ", ") + part.text;
  print_line(line);
}

}  // namespace foothold::cli
