#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "foothold/heuristics/solver.hpp"
#include "foothold/mip/model_builder.hpp"
#include "heuristics/lazy/split_model.hpp"
#include "heuristics/soundness.hpp"
#include "support/errors.hpp"

using namespace foothold;
using namespace foothold::test;

namespace {

/// The symmetric travelling salesman on random points, with a column for each pair of cities.
struct Tours {
  Tours(int count, int seed) : cities(count), length(count, std::vector<double>(count)) {
    Random random(seed);
    std::vector<double> x(count);
    std::vector<double> y(count);
    for (int a = 0; a < count; ++a) {
      x[a] = random.below(1000);
      y[a] = random.below(1000);
    }
    mip::ModelBuilder builder;
    std::vector<std::vector<Entry>> at(count);
    for (int a = 0; a < count; ++a) {
      for (int b = 0; b < a; ++b) {
        length[a][b] = length[b][a] = std::rint(std::hypot(x[a] - x[b], y[a] - y[b]));
        const Column j = builder.add_column({.cost = length[a][b], .upper = 1, .integer = true});
        at[a].push_back({j, 1});
        at[b].push_back({j, 1});
        ends.emplace_back(a, b);
      }
    }
    for (const std::vector<Entry>& edges : at) builder.add_row(edges, {.lower = 2, .upper = 2});
    model = builder.model();
  }

  /// One row for each component of the edges in use, if there are several.
  [[nodiscard]] std::vector<LinearRow> subtours(std::span<const double> point) const {
    std::vector<int> label(cities);
    std::iota(label.begin(), label.end(), 0);
    for (Column j = 0; j < size_of(ends); ++j) {
      const int from = label[ends[j].first];
      const int to = label[ends[j].second];
      if (point[j] > 1e-6) std::replace(label.begin(), label.end(), from, to);
    }
    std::vector<LinearRow> rows;
    for (int part = 0; part < cities; ++part) {
      const auto size = std::count(label.begin(), label.end(), part);
      if (size == 0 || size == cities) continue;
      LinearRow& row = rows.emplace_back();
      row.upper = static_cast<double>(size) - 1;
      for (Column j = 0; j < size_of(ends); ++j) {
        if (label[ends[j].first] == part && label[ends[j].second] == part)
          row.entries.push_back({j, 1});
      }
    }
    return rows;
  }

  /// By the recursion of Held and Karp.
  [[nodiscard]] double shortest() const {
    const int sets = 1 << (cities - 1);
    const int home = cities - 1;
    std::vector best(sets, std::vector(home, kInfinity));
    for (int set = 1; set < sets; ++set) {
      for (int last = 0; last < home; ++last) {
        const int before = set & ~(1 << last);
        if (before == set) continue;
        if (before == 0) best[set][last] = length[home][last];
        for (int via = 0; via < home; ++via) {
          best[set][last] = std::min(best[set][last], best[before][via] + length[via][last]);
        }
      }
    }
    double tour = kInfinity;
    for (int last = 0; last < home; ++last)
      tour = std::min(tour, best.back()[last] + length[last][home]);
    return tour;
  }

  [[nodiscard]] Options options() const {
    Options lazy = only({});
    lazy.lazy_rows = [this](std::span<const double> point) { return subtours(point); };
    return lazy;
  }

  int cities;
  std::vector<std::vector<double>> length;
  std::vector<std::pair<int, int>> ends;
  mip::Model model;
};

}  // namespace

TEST_CASE("lazy subtour rows give the shortest tour") {
  for (int seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    const Tours tours(11, seed);
    const RecordedSolve run(tours.model, tours.options());
    REQUIRE(run.result.status == SolveStatus::optimal);
    REQUIRE(*run.result.objective == tours.shortest());
    for (const std::vector<double>& point : run.points) REQUIRE(tours.subtours(point).empty());
  }
}

TEST_CASE("cuts, threads and known rows leave the optimum as it is") {
  const Tours tours(45, 3);
  const Result plain = solve(tours.model, tours.options());
  REQUIRE(plain.status == SolveStatus::optimal);
  REQUIRE(!plain.lazy_rows.empty());
  Options options = tours.options();
  int fractional_points = 0;
  SECTION("cuts") {
    options.cuts = [&](std::span<const double> point) {
      fractional_points +=
          std::ranges::any_of(point, [](double x) { return x > 1e-6 && x < 1 - 1e-6; });
      return tours.subtours(point);
    };
  }
  SECTION("threads") { options.threads = 3; }
  SECTION("known rows") { options.known_lazy_rows = plain.lazy_rows; }
  const Result other = solve(tours.model, options);
  CHECK(other.status == SolveStatus::optimal);
  CHECK(other.objective == plain.objective);
  CHECK((fractional_points > 0) == static_cast<bool>(options.cuts));
}

TEST_CASE("a partial start is completed under the lazy rows") {
  const Tours tours(20, 4);
  Options options = tours.options();
  options.solution_limit = 1;
  options.start.add(0, 1);
  const RecordedSolve run(tours.model, options);
  CHECK(run.sources == std::vector<std::string>{"start"});
  CHECK(run.result.point[0] == 1);
  CHECK(run.warnings.empty());
}

TEST_CASE("a Solver asks for its lazy rows again once it has a new column") {
  // Some column must be 1, and the callback names all that there are.
  Options options;
  options.lazy_rows = [](std::span<const double> point) {
    LinearRow row{.entries = {}, .lower = 1};
    for (Column j = 0; j < size_of(point); ++j) row.entries.push_back({j, 1});
    return std::vector{row};
  };
  Solver solver;
  solver.add_column({.cost = 5, .upper = 1, .integer = true});
  CHECK(solver.solve(options).objective == 5);
  solver.add_column({.cost = 2, .upper = 1, .integer = true});
  CHECK(solver.solve().objective == 5);
  CHECK(solver.solve(options).objective == 2);
  CHECK(solver.solve().objective == 2);
}

TEST_CASE("a deterministic solve with lazy rows repeats") {
  const Tours tours(40, 1);
  Options options = tours.options();
  options.threads = 2;
  options.deterministic = true;
  const RecordedSolve first(tours.model, options);
  const RecordedSolve second(tours.model, options);
  CHECK(first.points == second.points);
  CHECK(first.result.work == second.result.work);
}

TEST_CASE("a callback may give each row only once") {
  for (int seed = 0; seed < 6; ++seed) {
    const Tours tours(40, seed);
    std::set<std::vector<Column>> given;
    Options options = tours.options();
    const Result truth = solve(tours.model, options);
    options.threads = 4;
    options.deterministic = seed % 3 > 0;
    options.lazy_rows = [&](std::span<const double> point) {
      std::vector<LinearRow> rows = tours.subtours(point);
      std::erase_if(rows, [&](const LinearRow& row) {
        std::vector<Column> columns;
        columns.reserve(row.entries.size());
        for (const Entry entry : row.entries) columns.push_back(entry.index);
        return !given.insert(columns).second;
      });
      return rows;
    };
    CHECK(solve(tours.model, options).objective == truth.objective);
  }
}

TEST_CASE("no call begins once the solve is stopped") {
  const Tours tours(40, 1);
  std::atomic<bool> stop = false;
  int calls = 0;
  Options options{.threads = 4};
  options.lazy_rows = [&](std::span<const double> point) {
    if (++calls == 5) stop = true;
    return tours.subtours(point);
  };
  static_cast<void>(solve(tours.model, options, {.stop = &stop}));
  CHECK(calls == 5);
}

TEST_CASE("a wide feasibility tolerance reaches the callback's rows") {
  mip::ModelBuilder builder;
  builder.add_column({.cost = 1, .upper = 1});
  Options options{.feasibility_tolerance = 1e-3};
  options.lazy_rows = [](auto) { return std::vector<LinearRow>{{{{0, 1}}, 1.0005}}; };
  const Result result = solve(builder.model(), options);
  CHECK(result.status == SolveStatus::optimal);
  REQUIRE(result.lazy_rows.size() == 1);
  CHECK(result.lazy_rows[0].lower == 1.0005);
}

TEST_CASE("Benders cuts bound a free column") {
  // min y/2 + θ with θ ≥ (y − 7.3)², by tangents: 3.59 at y = 7.
  mip::ModelBuilder builder;
  builder.add_column({.cost = 0.5, .upper = 20, .integer = true});
  builder.add_column({.cost = 1, .lower = -kInfinity});
  Options options = only({});
  options.lazy_rows = [](std::span<const double> x) {
    const double miss = x[0] - 7.3;
    return std::vector<LinearRow>{{{{0, -2 * miss}, {1, 1}}, miss * miss - 2 * miss * x[0]}};
  };
  const Result result = solve(builder.model(), options);
  REQUIRE(result.status == SolveStatus::optimal);
  CHECK(*result.objective == Approx(3.59).margin(1e-6));
}

TEST_CASE("tangents lead a linear program to the edge of a disc") {
  mip::ModelBuilder builder(mip::Sense::maximize);
  builder.add_column({.cost = 3, .lower = -kInfinity});
  builder.add_column({.cost = 4, .lower = -kInfinity});
  Options options;
  options.lazy_rows = [](std::span<const double> x) {
    const double radius = std::hypot(x[0], x[1]);
    if (radius <= 1) return std::vector<LinearRow>();
    return std::vector<LinearRow>{{{{0, x[0] / radius}, {1, x[1] / radius}}, -kInfinity, 1}};
  };
  const Result result = solve(builder.model(), options);
  REQUIRE(result.status == SolveStatus::optimal);
  CHECK(*result.objective == Approx(5).margin(1e-3));
}

TEST_CASE("an exception from a callback reaches the caller, and no call follows it") {
  const Tours tours(30, 2);
  for (const int threads : {1, 3}) {
    int calls = 0;
    Options options = tours.options();
    options.threads = threads;
    options.lazy_rows = [&](std::span<const double> point) {
      if (++calls == 3) throw std::domain_error("enough");
      return tours.subtours(point);
    };
    CHECK_THROWS_AS(solve(tours.model, options), std::domain_error);
    CHECK(calls == 3);
  }
}

TEST_CASE("a bad row is named") {
  const Tours tours(5, 0);
  const auto error_for = [&](const LinearRow& row) {
    Options options;
    options.lazy_rows = [&](auto) { return std::vector<LinearRow>{{}, row}; };
    return error_of([&] { return solve(tours.model, options); });
  };
  CHECK(error_for({{{10, 1}}}) == "row 1 of the lazy callback: there is no column 10");
  CHECK(error_for({{{2, NAN}}}) == "row 1 of the lazy callback: the coefficient of x2 is NaN");
  CHECK(error_for({{{2, 1}}, NAN}) == "row 1 of the lazy callback: a bound is NaN");
}

TEST_CASE("a row that no point meets makes the model infeasible") {
  const Tours tours(8, 0);
  Options options;
  options.lazy_rows = [](auto) { return std::vector<LinearRow>{{{}, 1}}; };
  CHECK(solve(tours.model, options).status == SolveStatus::infeasible);
}
