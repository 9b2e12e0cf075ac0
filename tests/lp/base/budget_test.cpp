#include "foothold/lp/budget.hpp"

#include "support/catch.hpp"

using namespace foothold;

TEST_CASE("a slice ends at its own limit or its parent's, and charges the parent") {
  Budget whole({.work = 100});
  {
    Budget slice = whole.slice(30);
    slice.spend(29);
    CHECK(slice.remains());
    slice.spend(1);
    CHECK_FALSE(slice.remains());
  }
  CHECK(whole.remains());
  CHECK(whole.slice(1000).work_left() == 70);
}

TEST_CASE("a raised flag or a past deadline ends a budget and its slices") {
  std::atomic<bool> stop{false};
  Budget whole({.stop = &stop});
  CHECK(whole.remains());
  stop = true;
  CHECK_FALSE(whole.slice(10).remains());
  CHECK_FALSE(whole.remains());
  CHECK_FALSE(Budget({.deadline = Budget::Clock::now()}).remains());
}

TEST_CASE("a fork can be cancelled alone and is charged by its owner") {
  const std::atomic<bool> cancel{true};
  Budget whole;
  Budget fork = whole.fork(50, &cancel);
  fork.spend(7);
  CHECK_FALSE(fork.remains());
  CHECK(whole.remains());
  CHECK(whole.spent() == 0);
}
