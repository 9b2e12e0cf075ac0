// The libraries as a program uses them that must live on: with too little memory, and twice at
// once.

#include <array>
#include <atomic>
#include <cstdlib>
#include <new>
#include <thread>

#include "foothold/heuristics/solve.hpp"
#include "foothold/io/model_file.hpp"
#include "foothold/io/solution_file.hpp"
#include "foothold/lp/simplex.hpp"
#include "support/catch.hpp"
#include "support/random_mip.hpp"

namespace {

/// Counts down, and the allocation that finds it at 0 fails.
std::atomic<std::int64_t> allocations_left = -1;

void* allocate(std::size_t size) { return allocations_left-- == 0 ? nullptr : std::malloc(size); }

}  // namespace

void* operator new(std::size_t size) {
  if (void* memory = allocate(size)) return memory;
  throw std::bad_alloc();
}
void* operator new(std::size_t size, const std::nothrow_t&) noexcept { return allocate(size); }
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }

namespace foothold::test {
namespace {

const std::string depots_path = FOOTHOLD_SOURCE_DIR "/tools/examples/depots.lp";

/// Runs the action again and again, and fails one allocation in each run, later and later, until a
/// run needs fewer. Each run must throw std::bad_alloc or return true. Returns how many threw.
template <class Action>
int fail_allocations(double growth, Action action) {
  int thrown = 0;
  for (std::int64_t failing = 0;; failing = 1 + static_cast<std::int64_t>(growth * failing)) {
    bool is_right = true;
    allocations_left = failing;
    try {
      is_right = action();
    } catch (const std::bad_alloc&) {
      ++thrown;
    }
    const bool was_reached = allocations_left.exchange(-1) < 0;
    INFO("allocation " << failing);
    CHECK(is_right);
    if (!was_reached) return thrown;
  }
}

TEST_CASE("A failed allocation in reading or writing is thrown, and changes no result") {
  const std::string folder = FOOTHOLD_SOURCE_DIR "/tests/io/solutions/";
  const std::string path = folder + GENERATE("cplex.sol", "gurobi.json", "sheet.csv", "cbc.sol");
  const auto read_and_write = [&] {
    Budget budget;
    const mip::Model model = io::read_model(folder + "model.lp");
    return io::format_solution(model, io::read_solution(path, model).point, 0) +
           io::format_model(model, {}, budget).value_or("");
  };
  const std::string expected = read_and_write();
  CHECK(fail_allocations(1, [&] { return read_and_write() == expected; }) > 20);
}

TEST_CASE("A failed allocation in a solve is thrown, and never gives a wrong answer") {
  const mip::Model model = io::read_model(depots_path);
  Options options;
  options.threads = GENERATE(1, 2);
  const auto solves = [&] {
    Budget budget;
    const Result result = solve(model, options, budget);
    return result.status == SolveStatus::optimal && result.objective == Approx(5212);
  };
  CHECK(fail_allocations(1.15, solves) > 20);
}

TEST_CASE("Any allocation in changing a simplex may fail") {
  const mip::Model model = io::read_model(depots_path);
  SparseMatrix rows;
  rows.append(SparseVector{{0, 1}, {1, 1}}.view());
  const std::vector<double> side{1};
  const std::vector<Index> first{0};
  const auto edits = [&] {
    lp::Simplex simplex(model.relaxation);
    simplex.add_rows(rows, side, side);
    simplex.add_columns(rows, side, side, side);
    simplex.remove_rows(first);
    simplex.remove_columns(first);
    return simplex.row_count() == model.row_count();
  };
  CHECK(fail_allocations(1, edits) > 20);
}

TEST_CASE("Two solves at once give what each gives alone") {
  Random random(3);
  const std::array<mip::Model, 2> models{
      io::read_model(depots_path), random_mip(random, {.binaries = 40, .generals = 5, .rows = 25})};
  const auto solve_one = [&](int k) {
    Budget budget({.work = 20'000'000});
    return solve(models[k], Options(), budget);
  };
  const std::array<Result, 2> alone{solve_one(0), solve_one(1)};
  for (int round = 0; round < 3; ++round) {
    std::array<Result, 2> together;
    std::thread other([&] { together[1] = solve_one(1); });
    together[0] = solve_one(0);
    other.join();
    for (const int k : {0, 1}) {
      CHECK(!together[k].point.empty());
      CHECK(together[k].point == alone[k].point);
      CHECK(together[k].work == alone[k].work);
    }
  }
}

}  // namespace
}  // namespace foothold::test
