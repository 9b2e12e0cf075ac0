#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/overdraft.hpp"
#include "neighborhoods/cheap_search.hpp"
#include "neighborhoods/fixer.hpp"
#include "neighborhoods/neighborhood_kinds.hpp"
#include "options/option_table.hpp"
#include "pump/after_pump.hpp"
#include "search/bandit.hpp"
#include "search/heuristic.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {
namespace {

using Center = NeighborhoodKind::Center;
using Goal = NeighborhoodKind::Goal;
using Rival = NeighborhoodKind::Rival;

constexpr std::uint64_t kRandomStream = 0x15;

// A sub-MIP may work this long without a gain: at least a fixed amount, some passes over the model,
// and a share of all work so far.
constexpr double kLeastPatience = 2e6;
constexpr double kLeastPasses = 100;
constexpr double kLeastShareOfPast = 0.01;
constexpr double kPatienceAfterFailure = 1.05;
constexpr double kPatienceAfterGain = 0.85;
// Of that limit, for the searches without an LP.
constexpr double kCheapShare = 0.05;
constexpr double kCheapShareWithoutSolution = 0.2;

// The first neighbourhood of a kind leaves at most this share free, and this many columns.
constexpr double kFirstShare = 0.3;
constexpr double kFirstColumns = 500;
// The same as a multiple of the columns in doubt.
constexpr double kFirstMultiple = 1.5;
constexpr Index kFewestDoubtful = 10;
constexpr double kLeastStep = 1.15;
constexpr double kGreatestStep = 2;
// A kind whose sub-MIPs do not get past the root has its limit stretched.
constexpr double kStretch = 1.3;
constexpr double kLongestStretch = 10;

// After a kind's first neighbourhood, a tighter relaxation's point replaces the guide this often.
constexpr double kDeeperChance = 0.7;
constexpr Index kMostRivals = 3;
constexpr Index kFewestFlips = 5;
constexpr Index kMostFlips = 20;
// Proximity search asks for a random share of the gap, up to this and often far less.
constexpr double kProximityShare = 0.1;

struct LnsOptions {
  std::vector<Index> left_out;  ///< Places in `neighborhood_kinds`.
  double effort = 1;
};

void declare(OptionTable& table, LnsOptions& options) {
  table.add_number("effort", options.effort, 0.001, 1000, "Scales the work of a sub-MIP.");
  for (Index k = 0; k < size_of(neighborhood_kinds()); ++k) {
    bool enabled = true;
    table.add_switch(neighborhood_kinds()[k].name, enabled, "This kind of neighbourhood.");
    if (!enabled) options.left_out.push_back(k);
  }
}

/// Adaptive large neighbourhood search (after Hendel 2022). A bandit chooses the kind of the next
/// neighbourhood. All sub-MIPs have a limit on their work without a gain, which rises while they
/// fail; each kind's size grows while its sub-MIPs end within that limit, and shrinks otherwise.
class Lns final : public Heuristic {
 public:
  Lns(const Context& context, LnsOptions options)
      : context_(context),
        options_(std::move(options)),
        has_continuous_(std::ranges::count(context.problem.model().column_types,
                                           mip::ColumnType::continuous) > 0),
        random_(context.options.seed, kRandomStream),
        bandit_(size_of(neighborhood_kinds())),
        sizes_(neighborhood_kinds().size()),
        search_(context.problem.model(), &context.archive.knowledge(),
                std::bind_front(&Lns::accept, this)) {}

  Progress run(Budget& budget) override {
    // Alone, it has nobody else to solve the relaxation.
    if (!context_.in_portfolio && context_.relaxation.solve(budget) == lp::Status::interrupted) {
      return Progress::paused;
    }
    while (budget.remains() && !is_finished_) {
      if (search_.is_running()) {
        search(budget);
      } else if (choose_kind()) {
        begin(budget);
      } else {
        return context_.in_portfolio ? Progress::paused : Progress::finished;
      }
    }
    return is_finished_ ? Progress::finished : Progress::paused;
  }

  [[nodiscard]] std::int64_t iterations() const override { return search_.iterations(); }

 private:
  /// What one kind has learned.
  struct Size {
    double scale = 0;    ///< Zero before its first neighbourhood.
    double step = 2;     ///< The factor by which the scale changes next.
    double stretch = 1;  ///< Of the limit on work.
    bool has_grown = true;
  };

  /// False if no kind has what it needs.
  bool choose_kind() {
    const mip::Model& model = context_.problem.model();
    const bool has_incumbent = context_.pool.has_incumbent();
    const bool has_guide = context_.archive.guide().point != nullptr;
    if (!has_incumbent && !near_miss_) near_miss_ = context_.archive.take_near_miss();
    const auto is_ready = [&](const NeighborhoodKind& kind) {
      if (kind.center == Center::near_miss) return !has_incumbent && near_miss_ != nullptr;
      if (kind.center == Center::relaxed_point) return has_guide;
      return has_incumbent && (has_guide || kind.rival != Rival::relaxed_point) &&
             (kind.rival != Rival::solutions || context_.archive.solutions().size() > 1) &&
             (has_continuous_ || kind.scope != NeighborhoodKind::Scope::all);
    };
    std::vector<Bandit::Arm> arms;
    for (const NeighborhoodKind& kind : neighborhood_kinds()) {
      arms.push_back({is_ready(kind) ? kind.prior : 0});
    }
    for (const Index k : options_.left_out) arms[k].prior = 0;
    patience_ = std::max({patience_, kLeastPatience, kLeastPasses * size_of_model(model),
                          kLeastShareOfPast * total_work_});
    kind_ = bandit_.choose(arms, static_cast<Work>(patience_));
    return kind_ != kNone;
  }

  Landmarks find_landmarks() {
    const NeighborhoodKind& kind = neighborhood_kinds()[kind_];
    const Archive::Guide guide = context_.archive.guide();
    const std::vector<Archive::Point> deeper = context_.archive.relaxed_points();
    const bool goes_deeper =
        !deeper.empty() && sizes_[kind_].scale > 0 && random_.chance(kDeeperChance);
    const Archive::Point relaxed =
        goes_deeper ? deeper[random_.below(size_of(deeper))] : guide.point;

    held_.clear();
    switch (kind.center) {
      case Center::incumbent: held_.push_back(context_.archive.incumbent().point); break;
      case Center::relaxed_point: held_.push_back(relaxed); break;
      case Center::near_miss: held_.push_back(std::move(near_miss_)); break;
    }
    if (kind.rival == Rival::relaxed_point) held_.push_back(relaxed);
    if (kind.rival == Rival::solutions) {
      const std::vector<Archive::Solution> solutions = context_.archive.solutions();
      for (Index k = random_.between(1, kMostRivals); k > 0; --k) {
        held_.push_back(solutions[random_.between(1, size_of(solutions) - 1)].point);
      }
    }
    Landmarks landmarks{*held_[0]};
    for (Index k = 1; k < size_of(held_); ++k) landmarks.rivals.emplace_back(*held_[k]);
    if (guide.reduced_costs) landmarks.reduced_costs = *held_.emplace_back(guide.reduced_costs);
    return landmarks;
  }

  void begin(Budget& budget) {
    const NeighborhoodKind& kind = neighborhood_kinds()[kind_];
    const Problem& problem = context_.problem;
    Overdraft set_up(budget);
    const Landmarks landmarks = find_landmarks();
    const FixingOrder order = fixing_order(problem, kind, landmarks, random_, set_up);
    std::optional<mip::ModelChanges> changes =
        fix_around(context_.archive.knowledge(), context_.cutoff(), order.columns, landmarks.center,
                   free_share(order), set_up);
    spent_ = set_up_work_ = set_up.spent();
    gain_ = 0;
    if (!changes) return end(true);

    set_goal(landmarks.center, *changes);
    mip::TreeOptions options = context_.tree_options();
    options.seed = random_.bits();
    if (kind.goal == Goal::proximity) options.solution_limit = 1;
    search_.start(std::move(*changes), options, set_up);
    if (kind.goal != Goal::proximity) search_.watch(context_.watched_point());
    set_up_work_ = set_up.spent();
    if (kind.goal != Goal::proximity) begin_cheap_search(landmarks.center, set_up);
    spent_ = last_gain_at_ = set_up.spent();
  }

  /// Both goals count the steps of integers away from the bounds at which the centre has them: one
  /// limits their number, and the other minimizes it over the points that are better by some
  /// amount.
  void set_goal(std::span<const double> center, mip::ModelChanges& changes) {
    const Goal goal = neighborhood_kinds()[kind_].goal;
    if (goal == Goal::objective) return;
    mip::SparseRow& row = changes.rows.emplace_back();
    std::vector<double> steps(center.size());
    for (const Column j : context_.problem.integers()) {
      steps[j] = int{center[j] < changes.lower[j] + 0.5} - int{center[j] > changes.upper[j] - 0.5};
      if (changes.lower[j] == changes.upper[j]) steps[j] = 0;
    }
    const lp::LinearProgram& program = context_.problem.model().relaxation;
    const std::span<const double> terms = goal == Goal::few_flips ? steps : program.cost;
    for (Column j = 0; j < size_of(terms); ++j) {
      if (terms[j] != 0) row.entries.add(j, terms[j]);
    }
    if (goal == Goal::few_flips) {
      row.sides.upper = row.entries.view().dot(center) + random_.between(kFewestFlips, kMostFlips);
      return;
    }
    const double objective = context_.pool.objective();
    const double gap = std::min(objective - context_.pool.bound(), 1 + std::abs(objective));
    const double share = kProximityShare * std::pow(random_.uniform(), 3);
    row.sides.upper = std::min(context_.cutoff(), objective - share * gap) - program.offset;
    changes.cost = std::move(steps);
  }

  void begin_cheap_search(std::span<const double> center, Budget& budget) {
    mip::Tree& tree = search_.tree();
    mip::Knowledge* const presolved = tree.prepare(budget);
    if (presolved == nullptr) return;
    if (presolved->model().has_disjunctions() || presolved->model().column_count() == 0) return;
    const double share = context_.pool.has_incumbent() ? kCheapShare : kCheapShareWithoutSolution;
    cheap_search_.emplace(tree, *presolved, tree.reduce(search_.map().project(center)),
                          neighborhood_kinds()[kind_].center == Center::incumbent,
                          Random(random_.bits()), static_cast<Work>(share * allowance()));
  }

  /// Where some columns are in doubt, a size is a multiple of their number.
  double free_share(const FixingOrder& order) {
    const NeighborhoodKind& kind = neighborhood_kinds()[kind_];
    const bool follows_doubt = kind.center == Center::relaxed_point || kind.rival != Rival::none;
    const double count = std::max(1, size_of(order.columns));
    const double unit = follows_doubt ? std::max(order.doubtful, kFewestDoubtful) / count : 1;
    double& scale = sizes_[kind_].scale;
    if (scale == 0) {
      const double columns = kind.effort * kind.effort * kFirstColumns;
      const double whole = kind.scope == NeighborhoodKind::Scope::support
                               ? context_.problem.model().column_count()
                               : count;
      scale = std::min(follows_doubt ? kFirstMultiple : kFirstShare, columns / whole / unit);
    }
    scale = std::clamp(scale, 1 / count / unit, 1 / unit);
    is_whole_ = scale >= 1 / unit;
    return is_whole_ ? 1 : scale * unit;
  }

  void search(Budget& budget) {
    const bool has_own_objective = neighborhood_kinds()[kind_].goal == Goal::proximity;
    const double earlier_gain = gain_;
    // Short stretches, so that it is known when a gain came.
    Budget stretch = budget.slice(1 + allowance() / 4);
    if (!has_own_objective) search_.tree().report_incumbent(context_.pool.objective());
    if (cheap_search_ && cheap_search_->run(stretch)) cheap_search_.reset();
    const bool is_exhausted = !cheap_search_ && search_.run(stretch);
    spent_ += stretch.spent();
    if (gain_ > earlier_gain) last_gain_at_ = spent_;
    if (is_exhausted || spent_ - last_gain_at_ >= allowance()) end(is_exhausted);
  }

  bool accept(std::span<const double> point, Budget& budget) {
    const double before = context_.pool.objective();
    if (context_.offer(point, budget) != SolutionPool::Offer::upheld) return false;
    gain_ += relative_gain(before, context_.problem.model().relaxation.objective(point));
    return true;
  }

  void adapt_size(bool is_exhausted) {
    Size& size = sizes_[kind_];
    const bool grows = is_exhausted && spent_ - set_up_work_ < allowance();
    // The step shrinks when the size turns around, as in a bisection.
    size.step = std::clamp(std::pow(size.step, grows == size.has_grown ? 1.25 : 0.5), kLeastStep,
                           kGreatestStep);
    size.has_grown = grows;
    if (grows) {
      size.scale *= size.step;
    } else if (gain_ == 0) {
      size.scale /= size.step;
    }
    // Fixing integers may not make the LP any easier.
    const bool is_stuck_at_root =
        !is_exhausted && gain_ == 0 && search_.tree().statistics().nodes <= 1;
    size.stretch = std::clamp(size.stretch * (is_stuck_at_root ? kStretch : 1 / kStretch), 1.0,
                              kLongestStretch);
  }

  void end(bool is_exhausted) {
    const NeighborhoodKind& kind = neighborhood_kinds()[kind_];
    is_finished_ = is_exhausted && is_whole_ && kind.goal == Goal::objective;
    adapt_size(is_exhausted);
    if (gain_ > 0) {
      patience_ *= kPatienceAfterGain;
    } else {
      patience_ *= 1 + (kPatienceAfterFailure - 1) * std::min(1.0, 1.0 * spent_ / allowance());
    }
    total_work_ += spent_;
    bandit_.record(kind_, spent_, reward_for(gain_, context_.pool));
    cheap_search_.reset();
    search_.stop();
    context_.report_fault(search_.first_fault());
  }

  [[nodiscard]] Work allowance() const {
    return static_cast<Work>(options_.effort * sizes_[kind_].stretch *
                             neighborhood_kinds()[kind_].effort * patience_);
  }

  Context context_;
  LnsOptions options_;
  bool has_continuous_;
  Random random_;
  Bandit bandit_;
  std::vector<Size> sizes_;
  mip::SubMip search_;
  Archive::Point near_miss_;
  double patience_ = 0;
  Work total_work_ = 0;
  bool is_finished_ = false;

  // The present neighbourhood.
  Index kind_ = kNone;
  bool is_whole_ = false;             // It fixes nothing.
  std::vector<Archive::Point> held_;  // What its landmarks refer to.
  std::optional<CheapSearch> cheap_search_;
  Work spent_ = 0;
  Work set_up_work_ = 0;
  Work last_gain_at_ = 0;
  double gain_ = 0;
};

}  // namespace

Recipe lns() {
  return recipe<WithFirstSolution<Lns>>(
      "lns", "Sub-MIPs in neighbourhoods of adaptive kind and size.", LnsOptions{});
}

}  // namespace foothold::heuristics
