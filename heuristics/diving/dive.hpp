#pragma once

#include <cstdint>
#include <memory>

#include "diving/rotation.hpp"
#include "options/option_table.hpp"
#include "search/heuristic.hpp"
#include "tree/node/diver.hpp"

namespace foothold::heuristics {

struct DiveOptions {
  enum class Rule : std::uint8_t {
    all,
    upward,
    vector_length,
    pseudocost,
    guided,
    coefficient,
    fractional,
    farkas,
  };

  Rule rule = Rule::all;
  double effort = 1;
};

void declare(OptionTable& table, DiveOptions& options);

/// Makes dive after dive from the relaxation's optimum, by the rules in turn. The first dives take
/// about as much work as the relaxation did, and later ones up to some times more.
class Dive final : public Heuristic {
 public:
  Dive(const Context& context, const DiveOptions& options);

  Progress run(Budget& budget) override;
  [[nodiscard]] std::int64_t iterations() const override { return iterations_; }

 private:
  struct Gear {
    Gear(const Context& context, mip::PointSink sink, Random random)
        : lp(context.archive.knowledge(), options, context.relaxation.simplex()),
          rounder(lp, std::move(sink)),
          diver(lp, rounder, random) {}
    mip::TreeOptions options;
    mip::NodeLp lp;
    mip::Rounder rounder;
    mip::Diver diver;
  };

  mip::DivePlan plan_next();
  bool begin(Budget& budget);
  void share_point();
  void leave_near_miss();

  Context context_;
  DiveOptions options_;
  Random random_;
  Rotation rotation_;
  std::unique_ptr<Gear> gear_;
  std::int64_t dives_ = 0;
  std::int64_t iterations_ = 0;

  // The present dive.
  Index variant_ = kNone;
  Archive::Point incumbent_;
  std::shared_ptr<const mip::Pseudocosts> pseudocosts_;
  Index next_shared_ = 0;  // The archive gets the next LP point with at most so many fractions.
  bool has_improved_ = false;
};

}  // namespace foothold::heuristics
