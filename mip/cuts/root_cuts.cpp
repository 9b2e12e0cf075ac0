#include "cuts/root_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/overdraft.hpp"
#include "cuts/separators.hpp"

namespace foothold::mip {
namespace {

/// A limit that grows with the number of entries in the model's matrix.
struct GrowingLimit {
  double least;
  double per_entry;

  [[nodiscard]] double of(const Relaxation& relaxation) const {
    return least + per_entry * relaxation.model_nonzeros();
  }
};

constexpr Index kMaxCutsPerRound = 500;
constexpr GrowingLimit kEntriesPerRound{500, 0.3};
constexpr GrowingLimit kEntriesInAll{1000, 1};
constexpr GrowingLimit kWorkInAll{1e8, 1e4};
// The limit while the bound has not moved at all.
constexpr double kFruitlessWork = 3e7;

// A cut leaves the LP when it has been slack for more rounds than this.
constexpr int kMaxSlackRounds = 2;

// The bound has stalled when this many rounds gave less than this share of the whole gain.
constexpr Index kStallRounds = 3;
constexpr double kStallShare = 0.03;
// Relative to the objective: less is noise of the LP.
constexpr double kNegligibleGain = 1e-9;

std::string_view name_of(CutFamily family) {
  switch (family) {
    case CutFamily::gomory: return "gomory";
    case CutFamily::rounding: return "rounding";
    case CutFamily::cover: return "cover";
    case CutFamily::clique: return "clique";
    case CutFamily::implied_bound: return "implied bound";
    case CutFamily::zero_half: return "zero-half";
    case CutFamily::inherited: return "inherited";
  }
  return {};
}

}  // namespace

class RootCuts::Loop {
 public:
  Loop(const Knowledge& knowledge, Domain& domain, Inequalities& rows, const CutOptions& options)
      : options_(options),
        first_rows_(rows),
        kept_(rows),
        relaxation_(knowledge.model(), knowledge.structure().rows(), kept_),
        pool_(relaxation_, options.known_point),
        separators_(relaxation_, knowledge, domain, options_, pool_) {}

  lp::Status round(lp::Simplex& simplex, Budget& budget) {
    const Work before_solve = budget.spent();
    lp::Status status = simplex.solve(budget, lp::Method::dual);
    // The first solve of the LP is not the cuts' doing.
    const Work start = bounds_.empty() ? budget.spent() : before_solve;
    if (status == lp::Status::optimal && !finished_ && !awaits_solve_)
      status = open_round(simplex, budget);
    spent_ += budget.spent() - start;
    if (status == lp::Status::optimal && awaits_solve_) status = close_round(simplex, budget);
    if (status != lp::Status::optimal && status != lp::Status::interrupted) {
      finished_ = true;
      awaits_solve_ = false;
    }
    return status;
  }

  [[nodiscard]] bool finished() const { return finished_ && !awaits_solve_; }
  [[nodiscard]] Lesson lesson() const {
    Lesson lesson;
    lesson.implications = separators_.implications();
    for (const Active& active : active_)
      lesson.cuts.add(active.cut.entries.view(), active.cut.bound);
    pool_.recall(lesson.cuts, static_cast<Index>(kEntriesInAll.of(relaxation_)));
    return lesson;
  }
  [[nodiscard]] const CutPool& pool() const { return pool_; }

 private:
  struct Active {
    Cut cut;
    int slack_rounds = 0;
  };

  lp::Status open_round(lp::Simplex& simplex, Budget& budget) {
    if (bounds_.empty()) bounds_.push_back(simplex.objective());
    // Separation cannot resume, but limits its own work.
    Overdraft allowance(budget);
    const std::vector<Cut> cuts = find_cuts(simplex, allowance);
    if (cuts.empty() && !allowance.remains()) return lp::Status::interrupted;
    add_cuts(cuts, simplex);
    return simplex.solve(budget, lp::Method::dual);
  }

  lp::Status close_round(lp::Simplex& simplex, Budget& budget) {
    awaits_solve_ = false;
    bounds_.push_back(simplex.objective());
    finished_ = finished_ || has_stalled();
    if (!drop_slack_cuts(simplex, finished_ ? 0 : kMaxSlackRounds)) return lp::Status::optimal;
    return simplex.solve(budget, lp::Method::dual);
  }

  void load_point(const lp::Simplex& simplex, Budget& budget) {
    std::vector<double> lower;
    std::vector<double> upper;
    for (Column column = 0; column < simplex.column_count(); ++column) {
      const lp::Interval bounds = simplex.column_bounds(column);
      lower.push_back(bounds.lower);
      upper.push_back(bounds.upper);
    }
    relaxation_.load(lower, upper, simplex.values(), budget);
  }

  std::vector<Cut> find_cuts(lp::Simplex& simplex, Budget& budget) {
    load_point(simplex, budget);
    if (relaxation_.fractional_columns().empty() || options_.max_rounds <= 0) return {};
    separators_.separate(simplex, budget);
    const double entries = std::min(
        kEntriesPerRound.of(relaxation_),
        kEntriesInAll.of(relaxation_) - kept_.rows.nonzeros() + first_rows_.rows.nonzeros());
    return pool_.select(kMaxCutsPerRound, static_cast<Index>(entries), budget);
  }

  void add_cuts(const std::vector<Cut>& cuts, lp::Simplex& simplex) {
    awaits_solve_ = true;
    finished_ = cuts.empty();
    if (finished_) return;
    Inequalities added;
    for (const Cut& cut : cuts) {
      added.add(cut.entries.view(), cut.bound);
      kept_.add(cut.entries.view(), cut.bound);
      active_.push_back({cut});
    }
    simplex.add_rows(added.rows, added.lower_sides(), added.limits);
  }

  [[nodiscard]] bool has_stalled() const {
    const Index rounds = size_of(bounds_) - 1;
    const double noise = kNegligibleGain * (1 + std::abs(bounds_[0]));
    const double whole_gain = bounds_[rounds] - bounds_[0];
    const double work_limit = whole_gain > noise ? kWorkInAll.of(relaxation_) : kFruitlessWork;
    if (rounds >= options_.max_rounds || spent_ > options_.effort * work_limit) return true;
    if (rounds < kStallRounds) return false;
    const double recent_gain = bounds_[rounds] - bounds_[rounds - kStallRounds];
    return recent_gain <= kStallShare / options_.effort * whole_gain + noise;
  }

  bool drop_slack_cuts(lp::Simplex& simplex, int patience) {
    const Index first = relaxation_.model().row_count() + first_rows_.size();
    std::vector<Row> dropped;
    std::vector<Active> staying;
    for (Index k = 0; k < size_of(active_); ++k) {
      Active& active = active_[k];
      const bool is_slack =
          simplex.status(relaxation_.activity_of(first + k)) == lp::BasisStatus::basic;
      active.slack_rounds = is_slack ? active.slack_rounds + 1 : 0;
      if (active.slack_rounds > patience) {
        dropped.push_back(first + k);
        pool_.put_back(std::move(active.cut));
      } else {
        staying.push_back(std::move(active));
      }
    }
    active_ = std::move(staying);
    if (dropped.empty()) return false;
    kept_ = first_rows_;
    for (const Active& active : active_) kept_.add(active.cut.entries.view(), active.cut.bound);
    simplex.remove_rows(dropped);
    return true;
  }

  CutOptions options_;
  Inequalities first_rows_;
  Inequalities& kept_;
  std::vector<Active> active_;
  Relaxation relaxation_;
  CutPool pool_;
  Separators separators_;
  std::vector<double> bounds_;  // The LP's optimum before the first round and after each.
  bool awaits_solve_ = false;   // Between the opening and the closing of a round.
  bool finished_ = false;
  Work spent_ = 0;
};

RootCuts::RootCuts(const Knowledge& knowledge, Domain& domain, Inequalities& rows,
                   const CutOptions& options)
    : loop_(std::make_unique<Loop>(knowledge, domain, rows, options)) {}

RootCuts::~RootCuts() = default;

lp::Status RootCuts::round(lp::Simplex& simplex, Budget& budget) {
  return loop_->round(simplex, budget);
}

bool RootCuts::finished() const { return loop_->finished(); }

Lesson RootCuts::lesson() const { return loop_->lesson(); }

std::string_view RootCuts::faulty_family() const {
  const std::optional<CutFamily> family = loop_->pool().faulty_family();
  return family ? name_of(*family) : std::string_view();
}

}  // namespace foothold::mip
