#include <atomic>
#include <cmath>
#include <deque>
#include <set>
#include <thread>

#include "heuristics/soundness.hpp"
#include "solver/link.hpp"
#include "support/dense_mip.hpp"

namespace foothold::test {
namespace {

using heuristics::News;

/// A peer that speaks at the two moments that do not depend on timing.
struct ScriptedPeer final : Exchange {
  explicit ScriptedPeer(const mip::Model& model) : print(heuristics::fingerprint(model)) {}

  [[nodiscard]] int rank() const override { return own_rank; }
  void open(Port& opened) override {
    port = &opened;
    for (const std::string& message : early) port->deliver(1, message);
  }
  void close() noexcept override {
    for (const std::string& message : late) port->deliver(1, message);
    echo = heuristics::decode(port->news_for(1), print).value_or(News());
    passed_on = heuristics::decode(port->news_for(2), print).value_or(News());
    has_more = !port->news_for(2).empty();
    ++closings;
  }

  [[nodiscard]] std::string telling(const News& news) const { return encode(news, print); }
  [[nodiscard]] std::string finding(std::vector<double> point, double bound = -kInfinity) const {
    News news;
    news.find = {std::move(point), "far", 7};
    news.bound = bound;
    return telling(news);
  }
  RecordedSolve join(const mip::Model& model, Work work, Options options = {}) {
    options.exchange = this;
    return {model, options, work};
  }

  std::uint64_t print;
  int own_rank = 0;
  Port* port = nullptr;
  std::vector<std::string> early, late;
  News echo, passed_on;
  bool has_more = false;
  int closings = 0;
};

/// min −5a − 4b − 3c with 2a + 3b + c ≤ 3; the optimum is a = c = 1.
mip::Model three_items(double last_weight = 1) {
  return with_types(
      dense_lp({{2, 3, last_weight}}, {-5, -4, -3}, {-kInfinity}, {3}, {0, 0, 0}, {1, 1, 1}),
      "iii");
}

TEST_CASE("A peer's last news decides the result, and is passed on but not back") {
  const mip::Model model = three_items();
  ScriptedPeer peer(model);
  peer.early = {peer.finding({0, 1, 0}), peer.finding({0, 0, 1})};
  peer.late = {peer.finding({1, 0, 0}, -8), peer.finding({1, 0, 1}), peer.finding({1, 0, 0}, -9),
               peer.finding({1, 0, 1})};
  const RecordedSolve run = peer.join(model, 0);
  CHECK(run.objectives == std::vector<double>{-4, -5, -8});
  CHECK(run.sources.back() == "far");
  CHECK(run.result.status == SolveStatus::optimal);
  CHECK(peer.closings == 1);
  CHECK(!peer.echo.find);
  CHECK(peer.passed_on.find.value_or(News::Find()).point == run.result.point);
  CHECK(peer.passed_on.find.value_or(News::Find()).rank == 7);
  CHECK(peer.passed_on.bound == -8);
  CHECK(!peer.has_more);
}

TEST_CASE("A peer's solution waits for a feasible start, but not for the search around another") {
  const mip::Model model = three_items();
  const auto sources_with = [&](const SparseVector& start) {
    ScriptedPeer peer(model);
    peer.early = {peer.finding({0, 0, 1})};
    return peer.join(model, 10'000'000, {.solution_limit = 2, .start = start}).sources;
  };
  CHECK(sources_with(start_at(std::vector<double>{0, 0, 0})) ==
        std::vector<std::string>{"start", "far"});

  SparseVector partial;
  partial.add(1, 1);
  CHECK(sources_with(partial) == std::vector<std::string>{"far", "start"});
}

TEST_CASE("A peer's point must pass the callback for lazy rows") {
  const mip::Model model = three_items();
  ScriptedPeer peer(model);
  peer.early = {peer.finding({1, 0, 1})};
  peer.late = {peer.finding({1, 0, 0})};
  Options options;
  options.lazy_rows = [](auto) { return std::vector<LinearRow>{{{{0, 1}, {2, 1}}, 0, 1}}; };
  CHECK(peer.join(model, 0, options).objectives == std::vector<double>{-5});
}

TEST_CASE("Wrong points, damaged messages and those for another model change nothing") {
  const mip::Model model = three_items();
  ScriptedPeer peer(model);
  peer.late = {peer.finding({1, 1, 1}), peer.finding({1, 1.0 / 3, 0}),
               peer.finding({1, 0}),    peer.finding({NAN, 0, 0}),
               peer.finding({0, 0, 2}), ScriptedPeer(three_items(2)).finding({1, 0, 0}, -5)};
  const std::string sound = peer.finding({1, 0, 1}, -8);
  for (std::size_t at = 0; at < sound.size(); ++at) {
    peer.late.push_back(sound.substr(0, at));
    peer.late.emplace_back(sound)[at] ^= 1;
  }
  const Result result = peer.join(model, 0).result;
  CHECK(result.status == SolveStatus::unknown);
  CHECK(result.bound == -kInfinity);
}

TEST_CASE("A solution refutes a peer's claim of infeasibility, and a true claim is passed on") {
  const mip::Model model = three_items();
  ScriptedPeer peer(model);
  peer.early = {peer.finding({0, 0, 1}, kInfinity)};
  CHECK(peer.join(model, 10'000'000).result.status == SolveStatus::optimal);

  const mip::Model delicate =
      with_types(dense_lp({{1e7, 1}}, {1, 1}, {2}, {3}, {0, 0}, {1, 1}), "ii");
  ScriptedPeer listener(delicate);
  CHECK(listener.join(delicate, 10'000'000).result.status == SolveStatus::infeasible);
  CHECK(listener.closings == 1);
  CHECK(listener.passed_on.bound == kInfinity);
}

TEST_CASE("A peer's claim of infeasibility is passed on to the others") {
  const mip::Model model = three_items();
  ScriptedPeer peer(model);
  const Options options;
  heuristics::Reporter reporter(options);
  heuristics::SolutionPool pool(model, options, reporter);
  heuristics::Link link(model, &peer);
  const heuristics::Link::Attachment attachment(link, pool);
  CHECK(link.news_for(2).empty());

  News claim;
  claim.bound = kInfinity;
  link.deliver(1, peer.telling(claim));
  CHECK(link.news_for(1).empty());
  CHECK(link.news_for(2) == peer.telling(claim));
}

TEST_CASE("Rank 0 searches as a lone solve does, and each other rank in its own way") {
  const mip::Model model = larger_mip(3);
  constexpr Work kWork = 3'000'000;
  std::set<std::string> logs;  // They list each heuristic's work.
  for (int rank = 0; rank < 4; ++rank) {
    ScriptedPeer peer(model);
    peer.own_rank = rank;
    const RecordedSolve run = peer.join(model, kWork, {.work_table = true});
    if (rank == 0) CHECK(run.log == RecordedSolve(model, {.work_table = true}, kWork).log);
    logs.insert(run.log);
  }
  CHECK(logs.size() == 4);
}

TEST_CASE("A BRKGA island sends its elites, and decodes those that it gets") {
  // Only the planted point meets these equations, and a small population does not find it.
  constexpr Index kColumns = 30;
  Random random(5);
  std::vector<std::vector<double>> rows(4, std::vector<double>(kColumns));
  std::vector<double> planted(kColumns), sides(rows.size());
  for (Column j = 0; j < kColumns; ++j) {
    planted[j] = j % 2;
    for (Row i = 0; i < size_of(rows); ++i) {
      sides[i] += planted[j] * (rows[i][j] = random.between(1, 999));
    }
  }
  const std::vector<double> zeros(kColumns, 0), ones(kColumns, 1);
  const mip::Model model =
      with_types(dense_lp(rows, ones, sides, sides, zeros, ones), std::string(kColumns, 'i'));
  const Options options =
      only({"brkga"}, false,
           {{"brkga.population", "10"}, {"brkga.generations", "3"}, {"brkga.local-search", "off"}});

  ScriptedPeer silent(model);
  CHECK(!silent.join(model, kUnlimitedWork, options).result.objective);
  REQUIRE(silent.passed_on.elites.members.size() == 2);
  CHECK(size_of(silent.passed_on.elites.members[0]) == kColumns);

  ScriptedPeer helpful(model);
  News news;
  news.elites = {1, {{0.5}, std::vector<double>(kColumns, NAN), planted}};
  helpful.early = {helpful.telling(news)};
  const RecordedSolve run = helpful.join(model, kUnlimitedWork, options);
  CHECK(run.result.point == planted);
  CHECK(run.sources == std::vector<std::string>{"brkga"});
}

/// Ranks in a line, whose messages wait for a random time, overtake each other and come twice.
class UnrulyNetwork {
 public:
  struct Station final : Exchange {
    Station(UnrulyNetwork& owner, int number) : network(owner), index(number) {}
    [[nodiscard]] int rank() const override { return index; }
    void open(Port& opened) override { port = &opened; }
    void close() noexcept override {
      ++network.closed_;
      network.is_quiet_.wait(false);
    }

    UnrulyNetwork& network;
    int index;
    std::atomic<Port*> port = nullptr;
  };

  explicit UnrulyNetwork(int size) {
    for (int rank = 0; rank < size; ++rank) stations.emplace_back(*this, rank);
  }

  /// Until all ranks have ended and have nothing more to say.
  void carry(Random& random) {
    for (bool is_over = false; !is_over; std::this_thread::yield()) {
      is_over = closed_ == size_of(stations);
      for (int from = 0; from < size_of(stations); ++from) {
        for (const int to : {from - 1, from + 1}) collect(from, to);
      }
      is_over = is_over && letters_.empty();
      if (letters_.empty() || random.chance(0.5)) continue;
      const auto letter = letters_.begin() + random.below(size_of(letters_));
      stations[letter->to].port.load()->deliver(letter->from, letter->text);
      if (random.chance(0.6)) letters_.erase(letter);
    }
    is_quiet_ = true;
    is_quiet_.notify_all();
  }

  std::deque<Station> stations;

 private:
  struct Letter {
    int from;
    int to;
    std::string text;
  };

  void collect(int from, int to) {
    if (to < 0 || to == size_of(stations) || !stations[from].port || !stations[to].port) return;
    std::string text = stations[from].port.load()->news_for(to);
    if (!text.empty()) letters_.push_back({from, to, std::move(text)});
  }

  std::vector<Letter> letters_;
  std::atomic<int> closed_ = 0;
  std::atomic<bool> is_quiet_ = false;
};

TEST_CASE("With late, repeated and reordered messages all ranks reach the answer of enumeration",
          "[threads]") {
  constexpr int kRanks = 4;
  for (int seed = 0; seed < 60; ++seed) {
    INFO("seed " << seed);
    Random random(seed);
    const mip::Model model = random_mip(random, random_mip_shape(random, seed % 3 == 0));
    UnrulyNetwork network(kRanks);
    std::vector<std::optional<RecordedSolve>> runs(kRanks);
    std::vector<std::thread> threads;
    threads.reserve(kRanks);
    for (int rank = 0; rank < kRanks; ++rank) {
      threads.emplace_back([&, rank] {
        Options options = only({});
        options.exchange = &network.stations[rank];
        // The first two do not search, so rank 0 knows only what rank 1 has passed on.
        runs[rank].emplace(model, options, rank < 2 ? 0 : 200'000'000);
      });
    }
    network.carry(random);
    for (std::thread& thread : threads) thread.join();
    const Enumeration truth = enumerate(model);
    for (const auto& run : runs) require_agreement(model, truth, run.value(), true);
  }
}

}  // namespace
}  // namespace foothold::test
