#include "options/solve_options.hpp"

#include "solver/named_options.hpp"
#include "support/catch.hpp"
#include "support/errors.hpp"

namespace foothold::heuristics {
namespace {

struct TopLevel {
  void set(const std::string& key, const std::string& value) {
    set_named_option(key, value, options, limits);
  }
  std::string refusal(const std::string& key, const std::string& value) {
    return test::error_of([&] { set(key, value); });
  }

  Options options;
  Limits limits;
};

TEST_CASE_METHOD(TopLevel, "each top-level key sets its field, and its default restores that") {
  const std::vector<Setting> settings{
      {"time-limit", "2.5"},     {"work-limit", "1e10"}, {"gap", "0"},
      {"solution-limit", "7"},   {"threads", "3"},       {"seed", "18446744073709551615"},
      {"deterministic", "True"}, {"pool", "4"},          {"presolve", "0"},
      {"heuristic", "pump,tree"}};
  for (const auto& [key, value] : settings) set(key, value);
  const auto fields = [](const Options& o, const Limits& l) {
    return std::tuple(l.seconds, l.work, o.gap, o.solution_limit, o.threads, o.seed,
                      o.deterministic, o.pool_size, o.presolve, o.heuristics);
  };
  const Options expected{.gap = 0,
                         .solution_limit = 7,
                         .threads = 3,
                         .seed = UINT64_MAX,
                         .deterministic = true,
                         .pool_size = 4,
                         .presolve = false,
                         .heuristics = {"pump", "tree"}};
  CHECK((fields(options, limits) == fields(expected, {.seconds = 2.5, .work = 10'000'000'000})));

  for (const OptionInfo& option : list_solve_options()) set(option.key, option.default_value);
  CHECK((fields(options, limits) == fields(Options(), Limits())));
}

TEST_CASE_METHOD(TopLevel, "a count beyond its type is the largest of that type") {
  for (const std::string value : {"1e19", "inf", "Infinity"}) {
    set("work-limit", "1");
    set("work-limit", value);
    CHECK(limits.work == kUnlimitedWork);
  }
  set("threads", "3e9");
  CHECK(options.threads == std::numeric_limits<int>::max());
}

TEST_CASE_METHOD(TopLevel, "a refused top-level option says what would do, and changes nothing") {
  CHECK(refusal("gap", "inf") ==
        "option gap must be a number that is finite and 0 or more, not 'inf'");
  CHECK(refusal("time-limit", "nan") ==
        "option time-limit must be a number that is 0 or more, not 'nan'");
  CHECK(refusal("pool", "1.5") ==
        "option pool must be a whole number that is 0 or more, not '1.5'");
  CHECK(refusal("seed", "1x") == "option seed must be an integer from 0 to 2^64 - 1, not '1x'");
  CHECK(refusal("timelimt", "1") == "unknown option 'timelimt'; did you mean 'time-limit'?");
  CHECK(refusal("heuristic", "tree,tree") == "the heuristic 'tree' is named twice");
  CHECK(refusal("tree.cuts", "2") == "option tree.cuts must be one of on, off, not '2'");
  CHECK(options.gap == Options().gap);
  CHECK(options.seed == 0);
  CHECK(options.heuristics.empty());
  CHECK(options.settings.empty());
}

}  // namespace
}  // namespace foothold::heuristics
