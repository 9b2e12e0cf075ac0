#include "model/tight_point.hpp"

#include "foothold/mip/verifier.hpp"
#include "model/exact_point.hpp"
#include "model/rounded_data.hpp"
#include "support/catch.hpp"
#include "support/dense_mip.hpp"

namespace foothold::mip {
namespace {

Fit tightened(const Model& model, std::vector<double>& point) {
  Budget budget;
  PointCompleter completer(model);
  REQUIRE(completer.make_exact(point, budget) == PointCompleter::Outcome::exact);
  return completer.tighten(point, budget);
}

/// A demand of 5e-7, which only an open switch lets through.
Model trace_demand() {
  return test::with_types(test::dense_lp({{-10, 1}, {0, 1}}, {3, 1}, {-kInfinity, 5e-7},
                                         {0, kInfinity}, {0, 0}, {1, kInfinity}),
                          "ic");
}

TEST_CASE("a miss within the tolerance is mended, and a tight point stays as it is") {
  std::vector<double> point{1, 0};
  CHECK(tightened(trace_demand(), point) == Fit::tight);
  CHECK(point[1] == Approx(5e-7).epsilon(1e-12));
  point = {1, 0.25};
  CHECK(tightened(trace_demand(), point) == Fit::tight);
  CHECK(point == std::vector<double>{1, 0.25});
}

TEST_CASE("choices that hold only thanks to the tolerance are loose") {
  std::vector<double> point{0, GENERATE(0.0, 5e-7)};
  CHECK(tightened(trace_demand(), point) == Fit::loose);
}

TEST_CASE("a big M in the side of a row excuses no miss") {
  const double big_m = GENERATE(1e3, 1e9);
  const Model model = test::with_types(
      test::dense_lp({{big_m, 1}}, {-3, 1}, {-kInfinity}, {big_m}, {0, 5e-7}, {1, 1}), "ic");
  std::vector<double> point{1, 5e-7};
  CHECK(tightened(model, point) == Fit::loose);
}

/// share·x + y = 1, for an integer x of 1 to 5 and a binary y.
Model shares(double share) {
  return test::with_types(test::dense_lp({{share, 1}}, {1, 1}, {1}, {1}, {1, 0}, {5, 1}), "ii");
}

TEST_CASE("the last digit of a long number is an excuse") {
  std::vector<double> point{3, 0};
  CHECK(tightened(shares(0.3333333333), point) == Fit::rounded_data);
  CHECK(tightened(shares(0.3333333), point) == Fit::loose);
  CHECK(last_digit(12.345, 5) == Approx(1e-3));
  CHECK(last_digit(12.345, 6) == 0);
  CHECK(last_digit(123456789, 6) == 0);
}

TEST_CASE("only rows of rounded fractions are widened for them") {
  std::vector<double> point{3, 0};
  CHECK(tightened(allowing_for_fractions(shares(0.3333333)).value_or(shares(1)), point) ==
        Fit::tight);
  for (const double share : {1.0 / 3, 0.25, 0.33, 0.9999999, 0.5000001, 1e-7}) {
    CAPTURE(share);
    CHECK(!allowing_for_fractions(shares(share)));
  }
  CHECK(allowing_for_rounding(shares(0.9999999)));
  CHECK(!allowing_for_rounding(trace_demand()));
}

}  // namespace
}  // namespace foothold::mip
