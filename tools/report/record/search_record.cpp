#include "report/record/search_record.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/solution_pool.hpp"

namespace foothold::report {
namespace {

// Bounds are kept this share of the time apart: some 460 for each tenfold of it.
constexpr double kBoundSpacing = 0.005;

}  // namespace

SearchRecorder::SearchRecorder(mip::Sense sense, std::function<double()> seconds)
    : sign_(static_cast<double>(sense)), seconds_(std::move(seconds)) {
  calling_thread();
}

void SearchRecorder::see(const heuristics::Event& event) {
  const std::lock_guard lock(mutex_);
  std::visit([this](const auto& what) { this->note(what); }, event.what);
  keep(sub_mips_.see(event));
}

void SearchRecorder::see(const Incumbent& incumbent, double seconds) {
  const std::lock_guard lock(mutex_);
  const double before =
      record_.incumbents.total() == 0 ? kInfinity : sign_ * record_.incumbents.latest().objective;
  const int source = source_named(incumbent.source);
  ++record_.sources[source].incumbents;
  record_.sources[source].gain += heuristics::relative_gain(before, sign_ * incumbent.objective);
  const auto finder = finders_.lower_bound(sign_ * incumbent.objective);
  const bool is_known = finder != finders_.end() && finder->first == sign_ * incumbent.objective;
  record_.incumbents.add({seconds, incumbent.objective, source, is_known ? finder->second : kNone});
  finders_.erase(finder, finders_.end());
}

const SearchRecord& SearchRecorder::finish() {
  keep(sub_mips_.finish());
  return record_;
}

void SearchRecorder::note(const heuristics::TurnBegan& turn) {
  const int thread = calling_thread();
  threads_[thread].turn = Bar{.start = seconds_(), .source = source_named(turn.source)};
}

void SearchRecorder::note(const heuristics::TurnEnded& turn) {
  const int thread = calling_thread();
  std::optional<Bar> bar = std::exchange(threads_[thread].turn, std::nullopt);
  if (!bar) return;
  bar->end = seconds_();
  bar->work = turn.work;
  SearchRecord::Source& source = record_.sources[bar->source];
  source.work += turn.work;
  source.seconds += bar->end - bar->start;
  ++source.turns;
  record_.threads[thread].add(*bar, size_of(threads_));
}

void SearchRecorder::note(const heuristics::IncumbentFound& found) {
  const int thread = calling_thread();
  if (threads_[thread].turn) finders_.emplace(sign_ * found.objective, thread);
}

void SearchRecorder::note(const heuristics::BoundProved& proved) {
  std::vector<SearchRecord::Bound>& bounds = record_.bounds;
  if (!bounds.empty() && sign_ * proved.bound <= sign_ * bounds.back().value) return;
  ++record_.bound_count;
  const Index count = size_of(bounds);
  if (count > 1 && bounds.back().seconds < (1 + kBoundSpacing) * bounds[count - 2].seconds) {
    bounds.pop_back();
  }
  bounds.push_back({seconds_(), proved.bound});
}

void SearchRecorder::note(const heuristics::PumpRound& round) {
  const int source = source_named(round.source);
  auto pump = std::find_if(record_.pumps.begin(), record_.pumps.end(),
                           [source](const auto& known) { return known.source == source; });
  if (pump == record_.pumps.end()) pump = record_.pumps.insert(pump, {source});
  const auto last = pump->rounds.total() == 0 ? SearchRecord::Round() : pump->rounds.latest();
  pump->rounds.add({last.round + 1, last.flips + int{round.flipped},
                    last.restarts + int{round.restarted}, round.stage, round.distance});
  pump->least_distance = std::min(pump->least_distance, round.distance);
}

void SearchRecorder::note(const heuristics::GenerationGrew& generation) {
  std::vector<double> fitness(generation.fitness.begin(), generation.fitness.end());
  std::erase(fitness, kInfinity);
  if (fitness.empty()) return;
  std::sort(fitness.begin(), fitness.end());
  const SearchRecord::Generation summary{generation.generation, size_of(fitness), fitness.front(),
                                         fitness[fitness.size() / 2], fitness.back()};
  Thinned<SearchRecord::Generation>& generations = record_.generations;
  if (generations.total() > 0 && generations.latest().generation == summary.generation) {
    generations.latest() = summary;
  } else {
    generations.add(summary);
  }
}

void SearchRecorder::keep(const std::optional<SubMip>& sub_mip) {
  if (!sub_mip) return;
  (sub_mip->has_improved() ? record_.gainful_sub_mips : record_.other_sub_mips).add(*sub_mip);
}

int SearchRecorder::source_named(std::string_view name) {
  for (Index k = 0; k < size_of(record_.sources); ++k) {
    if (record_.sources[k].name == name) return k;
  }
  record_.sources.push_back({std::string(name)});
  return size_of(record_.sources) - 1;
}

int SearchRecorder::calling_thread() {
  const std::thread::id id = std::this_thread::get_id();
  for (Index k = 0; k < size_of(threads_); ++k) {
    if (threads_[k].id == id) return k;
  }
  record_.threads.emplace_back();
  threads_.push_back({id});
  return size_of(threads_) - 1;
}

}  // namespace foothold::report
