#include "brkga/brkga.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "options/text.hpp"
#include "search/events.hpp"
#include "search/migration.hpp"

namespace foothold::heuristics {
namespace {

// The cuts are often dense, so only the latest are kept.
constexpr Index kMostCuts = 100;
// Under a work limit, one tree gets at most a quarter, so that evolution goes on.
constexpr Work kTreesPerWorkLimit = 4;
// Breeding and voting, for each key of the population.
constexpr Work kWorkPerKey = 5;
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

}  // namespace

Brkga::Brkga(const Context& context, const BrkgaOptions& options)
    : context_(context),
      options_(options),
      model_(context.problem.model()),
      next_early_search_(options.early_search),
      fixing_share_(options.fixing_share),
      search_(model_, &context.archive.knowledge(), std::bind_front(&Brkga::accept, this)),
      completer_(model_) {}

Heuristic::Progress Brkga::run(Budget& budget) {
  while (stage_ != Stage::done && budget.remains()) {
    switch (stage_) {
      case Stage::relaxation: solve_relaxation(budget); break;
      case Stage::seeding: seed(budget); break;
      case Stage::decoding: decode(budget); break;
      case Stage::local_search:
      case Stage::wider_search: search_locally(budget); break;
      case Stage::fixing: fix(budget); break;
      case Stage::fixed_search: search_fixed(budget); break;
      case Stage::completion: complete(budget); break;
      case Stage::done: break;
    }
  }
  return stage_ == Stage::done ? Progress::finished : Progress::paused;
}

std::int64_t Brkga::iterations() const {
  return past_iterations_ + (seeding_ ? seeding_->iterations() : 0) +
         (decoder_ ? decoder_->iterations() : 0) + (fixing_ ? fixing_->iterations() : 0) +
         search_.iterations() + completer_.iterations();
}

void Brkga::solve_relaxation(Budget& budget) {
  const lp::Status status = context_.relaxation.solve(budget);
  if (status == lp::Status::interrupted) return;
  if (status != lp::Status::optimal && status != lp::Status::unbounded) {
    stage_ = Stage::done;
    return;
  }
  // Any share of an unbounded objective could make a projection unbounded.
  if (status == lp::Status::unbounded) options_.objective_share = 0;
  genes_ = brkga::genes_of(model_, root().values());
  seeding_.emplace(genes_, root(), options_);
  stage_ = Stage::seeding;
}

void Brkga::seed(Budget& budget) {
  if (!seeding_->run(budget)) return;
  population_.emplace(genes_, seeding_->seeds(), options_, context_.options.seed);
  past_iterations_ += seeding_->iterations();
  seeding_.reset();
  stage_ = Stage::decoding;
}

void Brkga::decode(Budget& budget) {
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
  if (!solution_.empty()) {
    context_.log("a decode found a solution in generation " +
                 std::to_string(population_->generation()));
    stage_ = Stage::completion;
    return;
  }
  if (decoder_->finished()) return rank(budget);
  if (decoder_->decoded().size() > decoded) search_early(budget);
}

void Brkga::tell_fitness() {
  const std::span<const brkga::Individual> all = population_->all();
  const std::size_t waiting = population_->newcomers().size() - decoder_->decoded().size();
  std::vector<double> fitness;
  for (const brkga::Individual& known : all.first(all.size() - waiting)) {
    fitness.push_back(known.fitness);
  }
  notify(context_.options, GenerationGrew{population_->generation(), fitness});
}

/// On a large model the first generation alone can outlast the time limit.
void Brkga::search_early(Budget& budget) {
  const auto work = static_cast<double>(decoder_->work());
  if (population_->generation() > 1 || options_.early_search == 0 || work < next_early_search_ ||
      decoder_->decoded().size() < 2) {
    return;
  }
  next_early_search_ = 2 * work;
  const Index elite_count = size_of(population_->elite());
  begin_local_search(brkga::fittest_of(decoder_->decoded(), elite_count), budget);
}

void Brkga::rank(Budget& budget) {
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

bool Brkga::begin_local_search(std::span<const brkga::Individual> elite, Budget& budget) {
  votes_ = brkga::count_votes(model_, genes_, elite);
  budget.spend(kWorkPerKey * options_.population * size_of(genes_));
  const bool is_near =
      elite.front().fractional_count <= options_.search_threshold * size_of(genes_);
  if (!options_.local_search || !is_near) return false;
  neighbourhood_.emplace(context_.problem, votes_, options_.discrepancy);
  for (brkga::NoGood& cut : neighbourhood_->mend_rows()) remember(std::move(cut));
  begin_tree(neighbourhood_->fixings(), options_.search_work, budget);
  stage_ = Stage::local_search;
  return true;
}

void Brkga::search_locally(Budget& budget) {
  const std::optional<mip::TreeStatus> status = run_tree(budget);
  if (!status) return;
  if (*status != mip::TreeStatus::infeasible) return begin_fixing();
  if (auto cut = brkga::no_good(model_, neighbourhood_->fixings())) remember(std::move(*cut));
  const bool is_first = stage_ == Stage::local_search;
  if (is_first) {
    Random random(population_->decoding_seed(), kUnfixingStream);
    neighbourhood_->plan_unfixing(brkga::filter_rows(root(), options_.row_filter),
                                  options_.unfixing_levels, random);
  }
  // The wider searches share one allowance.
  const double work = is_first ? options_.search_work : static_cast<double>(search_.work_left());
  if (work <= 0 || !neighbourhood_->widen(options_.unfixing_growth)) return begin_fixing();
  begin_tree(neighbourhood_->fixings(), work, budget);
  stage_ = Stage::wider_search;
}

void Brkga::begin_fixing() {
  if (!decoder_->finished()) {  // The search was an early one.
    stage_ = Stage::decoding;
    return;
  }
  if (options_.fixing_period == 0 || population_->generation() % options_.fixing_period != 0) {
    return next_generation();
  }
  past_iterations_ += decoder_->iterations();
  decoder_.reset();  // It may work under the last fixing.
  if (fixing_) past_iterations_ += fixing_->iterations();
  fixed_problem_.reset();
  fixing_.emplace(
      context_.problem, root(),
      brkga::choose_fixings(model_, votes_, options_.fixing_type, fixing_share_, root().values()));
  stage_ = Stage::fixing;
}

void Brkga::fix(Budget& budget) {
  if (!fixing_->run(budget)) return;
  if (fixing_->fixings().size() == 0) return end_fixing(false);
  begin_tree(fixing_->fixings(), options_.fixing_work, budget);
  stage_ = Stage::fixed_search;
}

void Brkga::search_fixed(Budget& budget) {
  const std::optional<mip::TreeStatus> status = run_tree(budget);
  if (status) end_fixing(*status != mip::TreeStatus::infeasible);
}

void Brkga::end_fixing(bool succeeded) {
  if (succeeded) {
    fixed_problem_.emplace(mip::changed_model(model_, with_fixings(model_, fixing_->fixings())));
  }
  const double change = succeeded ? options_.fixing_rate : -options_.fixing_rate;
  fixing_share_ = std::min(1.0, fixing_share_ * (1 + change));
  next_generation();
}

void Brkga::next_generation() {
  const int generation = population_->generation();
  if (generation >= options_.generations || generation - last_gain_ >= options_.patience) {
    context_.log("no solution in " + std::to_string(generation) + " generations");
    stage_ = Stage::done;
    return;
  }
  population_->breed(affordable_size());
  raise_effort();
  if (context_.migration != nullptr) trade_elites(*context_.migration);
  stage_ = Stage::decoding;
}

/// Limits that give many generations in the first seconds would starve a long run.
void Brkga::raise_effort() {
  const double factor = std::min(options_.effort_growth, kMostEffort / effort_);
  effort_ *= factor;
  const auto raised = [factor](double limit, double most) {
    return std::min(factor * limit, most);
  };
  options_.decode_work = raised(options_.decode_work, kMostWork);
  options_.search_work = raised(options_.search_work, kMostWork);
  options_.projection_pivots = static_cast<int>(raised(options_.projection_pivots, kLargestCount));
}

/// The size at which a generation's decodes would take `generation_work`, by those of the last.
Index Brkga::affordable_size() const {
  const double share = options_.generation_work / static_cast<double>(1 + decoding_work_);
  return static_cast<Index>(
      std::min<double>(options_.population, share * size_of(population_->all())));
}

/// Only keys travel. An immigrant is decoded here like any newcomer, and so earns its fitness.
void Brkga::trade_elites(Migration& migration) {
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

void Brkga::begin_tree(const SparseVector& fixings, double work, Budget& budget) {
  mip::ModelChanges changes = with_fixings(model_, fixings);
  tree_is_whole_ = fixings.size() == 0;
  if (!tree_is_whole_) changes.rows = cuts_;
  mip::TreeOptions options = context_.tree_options(/*proves=*/tree_is_whole_);
  options.solution_limit = 1;
  options.seed = population_->decoding_seed();
  search_.start(std::move(changes), options, budget,
                std::min(static_cast<Work>(work), context_.work_limit / kTreesPerWorkLimit));
}

std::optional<mip::TreeStatus> Brkga::run_tree(Budget& budget) {
  const std::optional<mip::SubMip::Result> result = search_.run(budget);
  if (!result) return std::nullopt;
  const mip::TreeStatus status = result->status;
  if (!solution_.empty()) {
    context_.log(std::string(stage_ == Stage::fixed_search ? "fixing" : "the local search") +
                 " found a solution in generation " + std::to_string(population_->generation()));
    stage_ = Stage::completion;
    return std::nullopt;
  }
  if (status == mip::TreeStatus::infeasible && tree_is_whole_) {
    context_.pool.report_bound(kInfinity);
    stage_ = Stage::done;
    return std::nullopt;
  }
  return status;
}

void Brkga::remember(brkga::NoGood cut) {
  const auto is_same = [&](const brkga::NoGood& known) {
    return known.entries.indices == cut.entries.indices &&
           known.entries.values == cut.entries.values;
  };
  if (!options_.no_good_cuts || std::any_of(cuts_.begin(), cuts_.end(), is_same)) return;
  if (size_of(cuts_) == kMostCuts) cuts_.erase(cuts_.begin());
  cuts_.push_back(std::move(cut));
}

/// The point is exact already: decodes and trees give no others.
bool Brkga::accept(std::span<const double> point, Budget& budget) {
  if (context_.offer(point, budget) == SolutionPool::Offer::rejected) return false;
  const lp::LinearProgram& program = model_.relaxation;
  if (solution_.empty() || program.objective(point) < program.objective(solution_)) {
    solution_.assign(point.begin(), point.end());
  }
  return true;
}

void Brkga::complete(Budget& budget) {
  const mip::PointCompleter::Outcome outcome = completer_.optimize(solution_, budget);
  if (outcome == mip::PointCompleter::Outcome::interrupted) return;
  if (outcome == mip::PointCompleter::Outcome::unbounded) context_.pool.report_improving_ray();
  if (mip::is_exact(outcome)) context_.offer(solution_, budget);
  stage_ = Stage::done;
}

}  // namespace foothold::heuristics
