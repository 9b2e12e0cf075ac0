#include "model/tight_point.hpp"

#include "foothold/mip/verifier.hpp"
#include "model/exact_point.hpp"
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

TEST_CASE("a third that is written with seven digits is an excuse") {
  const Model model =
      test::with_types(test::dense_lp({{0.3333333, -1}}, {1, 1}, {0}, {0}, {1, 0}, {5, 5}), "ii");
  std::vector<double> point{3, 1};
  CHECK(tightened(model, point) == Fit::rounded_data);
}

TEST_CASE("a widened model holds the point exactly") {
  std::vector<double> point{0, 2e-7};
  const Model widened = widened_to_hold(trace_demand(), point);
  CHECK(widened.relaxation.row_upper[0] == Approx(2e-7));
  CHECK(widened.relaxation.row_lower[1] == Approx(2e-7));
  CHECK(tightened(widened, point) == Fit::tight);
}

}  // namespace
}  // namespace foothold::mip
