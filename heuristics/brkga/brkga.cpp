#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/work_costs.hpp"
#include "brkga/block_fixing.hpp"
#include "brkga/decoder.hpp"
#include "brkga/neighbourhood.hpp"
#include "brkga/seeding.hpp"
#include "options/text.hpp"
#include "pump/completion.hpp"
#include "search/events.hpp"
#include "search/migration.hpp"
#include "search/staged_heuristic.hpp"
#include "tree/sub_mip.hpp"

namespace foothold::heuristics {
namespace {

// The cuts are often dense, so only the latest are kept.
constexpr Index kMostCuts = 100;
// Under a work limit, one tree gets at most a quarter, so that evolution goes on.
constexpr Work kTreesPerWorkLimit = 4;
constexpr double kMostEffort = 8;
constexpr double kMostWork = 1e18;
// An island sends few elites, after a gain or now and then, so that populations stay distinct.
constexpr Index kEmigrants = 2;
constexpr int kMigrationPeriod = 5;
constexpr std::uint64_t kUnfixingStream = std::uint64_t{2} << 32U;  // No decode has it.

mip::ModelChanges with_fixings(const mip::Model& model, const SparseVector& fixings) {
  mip::ModelChanges changes;
  changes.fix(model, fixings.view());
  return changes;
}

/// Algorithm 1 of Andrade, Ahmed, Nemhauser and Shao (2017): a genetic algorithm evolves starting
/// points for the pump, and the values on which its elite agrees are fixed for sub-MIPs. It ends at
/// its first solution, whose continuous columns then get their best values.
class Brkga final : public StagedHeuristic<Brkga> {
 public:
  Brkga(const Context& context, const BrkgaOptions& options)
      : StagedHeuristic(context),
        options_(options),
        model_(context.problem.model()),
        next_early_search_(options.early_search),
        fixing_share_(options.fixing_share),
        search_(model_, &context.archive.knowledge(), std::bind_front(&Brkga::accept, this)),
        completer_(model_) {}

  [[nodiscard]] std::int64_t iterations() const override {
    return past_iterations_ + (seeding_ ? seeding_->iterations() : 0) +
           (decoder_ ? decoder_->iterations() : 0) + (fixing_ ? fixing_->iterations() : 0) +
           search_.iterations() + completer_.iterations();
  }

 private:
  void begin(lp::Status status, Budget& /*budget*/) override {
    // Any share of an unbounded objective could make a projection unbounded.
    if (status == lp::Status::unbounded) options_.objective_share = 0;
    genes_ = brkga::genes_of(model_, root().values());
    seeding_.emplace(genes_, root(), options_);
    go_to(&Brkga::seed);
  }

  void seed(Budget& budget) {
    if (!seeding_->run(budget)) return;
    population_.emplace(genes_, seeding_->seeds(), options_, context_.options.seed);
    past_iterations_ += seeding_->iterations();
    seeding_.reset();
    go_to(&Brkga::decode);
  }

  void decode(Budget& budget) {
    if (!decoder_) {
      decoder_.emplace(fixed_problem_ ? *fixed_problem_ : context_.problem,
                       fixed_problem_ ? fixing_->simplex() : root(), genes_, options_,
                       context_.in_portfolio ? 1 : context_.options.threads,
                       context_.relaxation.work());
    }
    if (decoder_->finished()) {
      decoder_->begin(*population_);
      decoding_work_ = 0;
    }
    const std::size_t decoded = decoder_->decoded().size();
    const Work work_before = decoder_->work();
    if (const std::vector<double> point = decoder_->advance(budget); !point.empty()) {
      accept(point, budget);
    }
    decoding_work_ += decoder_->work() - work_before;
    if (context_.options.watcher != nullptr && decoder_->decoded().size() > decoded) tell_fitness();
    if (is_solved("a decode")) return;
    if (decoder_->finished()) return rank(budget);
    if (decoder_->decoded().size() > decoded) search_early(budget);
  }

  void tell_fitness() {
    const std::span<const brkga::Individual> all = population_->all();
    const std::size_t waiting = population_->newcomers().size() - decoder_->decoded().size();
    std::vector<double> fitness;
    for (const brkga::Individual& known : all.first(all.size() - waiting)) {
      fitness.push_back(known.fitness);
    }
    notify(context_.options, GenerationGrew{population_->generation(), fitness});
  }

  /// On a large model the first generation alone can outlast the time limit.
  void search_early(Budget& budget) {
    const auto work = static_cast<double>(decoder_->work());
    if (population_->generation() > 1 || options_.early_search == 0 || work < next_early_search_ ||
        decoder_->decoded().size() < 2) {
      return;
    }
    next_early_search_ = 2 * work;
    const Index elite_count = size_of(population_->elite());
    begin_local_search(brkga::fittest_of(decoder_->decoded(), elite_count), budget);
  }

  void rank(Budget& budget) {
    population_->rank();
    const brkga::Individual& fittest = population_->elite().front();
    if (fittest.fitness < best_fitness_) {
      best_fitness_ = fittest.fitness;
      last_gain_ = population_->generation();
      context_.log("fitness " + to_text(best_fitness_) + " in generation " +
                   std::to_string(last_gain_));
    }
    if (!begin_local_search(population_->elite(), budget)) begin_fixing();
  }

  /// Counts the votes. False if no search is due.
  bool begin_local_search(std::span<const brkga::Individual> elite, Budget& budget) {
    votes_ = brkga::count_votes(model_, genes_, elite);
    budget.spend(work::kEvaluate * options_.population * size_of(genes_));  // Breeding too.
    const bool is_near =
        elite.front().fractional_count <= options_.search_threshold * size_of(genes_);
    if (!options_.local_search || !is_near) return false;
    neighbourhood_.emplace(context_.problem, votes_, options_.discrepancy);
    for (brkga::NoGood& cut : neighbourhood_->mend_rows()) remember(std::move(cut));
    begin_tree(neighbourhood_->fixings(), options_.search_work, budget);
    go_to(&Brkga::search_locally);
    return true;
  }

  void search_locally(Budget& budget) {
    if (!refute_neighbourhood(budget)) return;
    Random random(population_->decoding_seed(), kUnfixingStream);
    neighbourhood_->plan_unfixing(brkga::filter_rows(root(), options_.row_filter),
                                  options_.unfixing_levels, random);
    widen(options_.search_work, budget);
  }

  /// The wider searches share one allowance.
  void search_wider(Budget& budget) {
    if (refute_neighbourhood(budget)) widen(static_cast<double>(search_.work_left()), budget);
  }

  /// Runs its tree. True once that has proved it infeasible; any other end leads to another stage.
  bool refute_neighbourhood(Budget& budget) {
    const std::optional<mip::TreeStatus> status = run_tree("the local search", budget);
    if (status && status != mip::TreeStatus::infeasible) begin_fixing();
    if (status != mip::TreeStatus::infeasible) return false;
    if (auto cut = brkga::no_good(model_, neighbourhood_->fixings())) remember(std::move(*cut));
    return true;
  }

  void widen(double work, Budget& budget) {
    if (work <= 0 || !neighbourhood_->widen(options_.unfixing_growth)) return begin_fixing();
    begin_tree(neighbourhood_->fixings(), work, budget);
    go_to(&Brkga::search_wider);
  }

  void begin_fixing() {
    if (!decoder_->finished()) return go_to(&Brkga::decode);  // The search was an early one.
    if (options_.fixing_period == 0 || population_->generation() % options_.fixing_period != 0) {
      return next_generation();
    }
    past_iterations_ += decoder_->iterations();
    decoder_.reset();  // It may work under the last fixing.
    if (fixing_) past_iterations_ += fixing_->iterations();
    fixed_problem_.reset();
    fixing_.emplace(context_.problem, root(),
                    brkga::choose_fixings(model_, votes_, options_.fixing_type, fixing_share_,
                                          root().values()));
    go_to(&Brkga::fix);
  }

  void fix(Budget& budget) {
    if (!fixing_->run(budget)) return;
    if (fixing_->fixings().size() == 0) return end_fixing(false);
    begin_tree(fixing_->fixings(), options_.fixing_work, budget);
    go_to(&Brkga::search_fixed);
  }

  void search_fixed(Budget& budget) {
    const std::optional<mip::TreeStatus> status = run_tree("fixing", budget);
    if (status) end_fixing(*status != mip::TreeStatus::infeasible);
  }

  void end_fixing(bool succeeded) {
    if (succeeded) {
      fixed_problem_.emplace(mip::changed_model(model_, with_fixings(model_, fixing_->fixings())));
    }
    const double change = succeeded ? options_.fixing_rate : -options_.fixing_rate;
    fixing_share_ = std::min(1.0, fixing_share_ * (1 + change));
    next_generation();
  }

  void next_generation() {
    const int generation = population_->generation();
    if (generation >= options_.generations || generation - last_gain_ >= options_.patience) {
      context_.log("no solution in " + std::to_string(generation) + " generations");
      return finish();
    }
    population_->breed(affordable_size());
    raise_effort();
    if (context_.migration != nullptr) trade_elites(*context_.migration);
    go_to(&Brkga::decode);
  }

  /// The size at which a generation's decodes would take `generation_work`, by those of the last.
  [[nodiscard]] Index affordable_size() const {
    const double share = options_.generation_work / static_cast<double>(1 + decoding_work_);
    return static_cast<Index>(
        std::min<double>(options_.population, share * size_of(population_->all())));
  }

  /// Limits that give many generations in the first seconds would starve a long run.
  void raise_effort() {
    const double factor = std::min(options_.effort_growth, kMostEffort / effort_);
    effort_ *= factor;
    const auto raised = [factor](double limit, double most) {
      return std::min(factor * limit, most);
    };
    options_.decode_work = raised(options_.decode_work, kMostWork);
    options_.search_work = raised(options_.search_work, kMostWork);
    options_.projection_pivots =
        static_cast<int>(raised(options_.projection_pivots, kLargestCount));
  }

  /// Only keys travel. An immigrant is decoded here like any newcomer, and so earns its fitness.
  void trade_elites(Migration& migration) {
    const int generation = population_->generation();
    if (last_gain_ == generation - 1 || generation % kMigrationPeriod == 0) {
      std::vector<Migration::Keys> party;
      for (brkga::Individual& elite : brkga::fittest_of(population_->elite(), kEmigrants)) {
        party.push_back(std::move(elite.keys));
      }
      migration.emigrate(std::move(party));
    }
    if (population_->admit(migration.take_immigrants()) > 0 &&
        !std::exchange(has_had_immigrants_, true)) {
      context_.log("elites of other ranks join from generation " + std::to_string(generation));
    }
  }

  void complete(Budget& budget) {
    if (offer_optimized(context_, completer_, solution_, budget)) finish();
  }

  void begin_tree(const SparseVector& fixings, double work, Budget& budget) {
    mip::ModelChanges changes = with_fixings(model_, fixings);
    tree_is_whole_ = fixings.size() == 0;
    if (!tree_is_whole_) changes.rows = cuts_;
    mip::TreeOptions options = context_.tree_options(/*proves=*/tree_is_whole_);
    options.solution_limit = 1;
    options.seed = population_->decoding_seed();
    search_.start(std::move(changes), options, budget,
                  std::min(static_cast<Work>(work), context_.work_limit / kTreesPerWorkLimit));
  }

  /// Empty while the tree has work left, and once it has moved on to another stage.
  std::optional<mip::TreeStatus> run_tree(const char* name, Budget& budget) {
    const std::optional<mip::SubMip::Result> result = search_.run(budget);
    if (!result || is_solved(name)) return std::nullopt;
    if (result->status != mip::TreeStatus::infeasible || !tree_is_whole_) return result->status;
    context_.pool.report_bound(kInfinity);
    finish();
    return std::nullopt;
  }

  /// If so, only the completion is left.
  bool is_solved(const std::string& finder) {
    if (solution_.empty()) return false;
    context_.log(finder + " found a solution in generation " +
                 std::to_string(population_->generation()));
    go_to(&Brkga::complete);
    return true;
  }

  void remember(brkga::NoGood cut) {
    const auto is_same = [&](const brkga::NoGood& known) {
      return known.entries.indices == cut.entries.indices &&
             known.entries.values == cut.entries.values;
    };
    if (!options_.no_good_cuts || std::ranges::any_of(cuts_, is_same)) return;
    if (size_of(cuts_) == kMostCuts) cuts_.erase(cuts_.begin());
    cuts_.push_back(std::move(cut));
  }

  /// The point is exact already: decodes and trees give no others.
  bool accept(std::span<const double> point, Budget& budget) {
    if (context_.offer(point, budget) == SolutionPool::Offer::rejected) return false;
    const lp::LinearProgram& program = model_.relaxation;
    if (solution_.empty() || program.objective(point) < program.objective(solution_)) {
      solution_.assign(point.begin(), point.end());
    }
    return true;
  }

  BrkgaOptions options_;  // Its limits grow with the generations.
  const mip::Model& model_;
  std::int64_t past_iterations_ = 0;

  std::vector<brkga::Gene> genes_;
  std::optional<brkga::Seeding> seeding_;
  std::optional<brkga::Population> population_;
  double best_fitness_ = kInfinity;
  int last_gain_ = 0;  // A generation.
  double effort_ = 1;
  Work decoding_work_ = 0;  // Of this generation.
  bool has_had_immigrants_ = false;
  std::vector<brkga::Vote> votes_;
  double next_early_search_;  // In work of decoding.

  double fixing_share_;
  std::optional<brkga::BlockFixing> fixing_;
  std::optional<Problem> fixed_problem_;  // While the decodes work under `fixing_`.
  std::optional<brkga::Decoder> decoder_;

  std::optional<brkga::Neighbourhood> neighbourhood_;
  std::vector<brkga::NoGood> cuts_;  // Oldest first. They hold for every solution of the model.
  mip::SubMip search_;
  bool tree_is_whole_ = false;  // It has neither fixings nor cuts.

  mip::PointCompleter completer_;
  std::vector<double> solution_;
};

}  // namespace

Recipe brkga_heuristic() {
  return recipe<Brkga>(
      "brkga",
      "A genetic algorithm that decodes with the pump (Andrade, Ahmed, Nemhauser and Shao 2017).",
      BrkgaOptions{});
}

}  // namespace foothold::heuristics
