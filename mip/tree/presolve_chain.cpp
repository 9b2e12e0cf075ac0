#include "tree/presolve_chain.hpp"

#include <numeric>
#include <utility>

#include "base/overdraft.hpp"
#include "base/work_costs.hpp"
#include "tree/crossing.hpp"
#include "tree/tree.hpp"

namespace foothold::mip {
namespace {

constexpr Work kLeastPresolveWork = 100'000'000;
constexpr Work kPresolveWorkPerEntry = 2000;
constexpr Work kLeastLightWork = 1'000'000;
constexpr Work kLightWorkPerEntry = 500;

}  // namespace

PresolveChain::PresolveChain(Knowledge& given)
    : given_(given), news_(given), origins_(given.model().column_count()) {
  std::iota(origins_.begin(), origins_.end(), 0);
}

PresolveStatus PresolveChain::extend(const Model& model, const TreeOptions& options,
                                     OptimumWatch& watch, Budget& budget) {
  PresolveOptions presolve_options;
  presolve_options.light = options.light_presolve;
  presolve_options.disabled_rules = options.disabled_presolve_rules;
  presolve_options.keeps_every_solution = options.keeps_every_solution || given_.lazy_rows();
  presolve_options.known_optimum = watch.point();
  if (!options.light_presolve) presolve_options.solve_exactly = solve_component;
  const Work entries = model.relaxation.columns.nonzeros();
  Overdraft allowance(budget, options.light_presolve
                                  ? kLeastLightWork + kLightWorkPerEntry * entries
                                  : kLeastPresolveWork + kPresolveWorkPerEntry * entries);
  Presolved presolved = presolve(model, presolve_options, allowance);
  if (!presolved.fault.empty()) watch.blame("presolve: " + presolved.fault);
  if (presolved.status != PresolveStatus::reduced) return presolved.status;

  if (!watch.point().empty()) watch.follow(presolved.model, presolved.reduce(watch.point()));
  std::vector<Column> origins = presolved.original_columns;
  for (Column& origin : origins) origin = origins_[origin];
  origins_ = std::move(origins);
  Presolved& link = links_.emplace_back(std::move(presolved));

  Lessons lessons = last_ ? last_->lessons() : news_.take(-kInfinity);
  // New probing finds most of the old implications again, so those then serve only the cuts.
  const auto old = std::make_shared<Lesson>();
  old->implications = knowledge().structure().implications();
  if (link.implications.size() > 0) {
    lessons.push_back(old);
  } else {
    link.implications = carried(*old, link).implications;
  }
  last_.reset();
  Knowledge& next = last_.emplace(last_structure_.emplace(link.model, std::move(link.implications)),
                                  carried_lazy_rows());
  for (const auto& lesson : lessons) {
    budget.spend(work::kSort * lesson->size());
    next.publish(std::make_shared<Lesson>(carried(*lesson, link)));
  }
  auto pseudocosts = std::make_shared<Pseudocosts>();
  pseudocosts->inherit(*given_.pseudocosts(), origins_);
  next.publish(std::move(pseudocosts));
  return PresolveStatus::reduced;
}

std::shared_ptr<LazyRows> PresolveChain::carried_lazy_rows() const {
  if (!given_.lazy_rows()) return nullptr;
  const auto image_of = [this](const SparseRow& row) {
    std::optional<SparseRow> image = links_[0].reduce_row(row.entries.view(), row.sides);
    for (Index k = 1; image && k < size_of(links_); ++k) {
      image = links_[k].reduce_row(image->entries.view(), image->sides);
    }
    return image;
  };
  return std::make_shared<LazyRows>(links_.back().model, given_.lazy_rows(), image_of);
}

void PresolveChain::relay(Budget& budget) {
  if (!last_) return;
  for (std::shared_ptr<const Lesson> lesson : news_.take(-kInfinity)) {
    for (const Presolved& link : links_) {
      budget.spend(work::kSort * lesson->size());
      lesson = std::make_shared<Lesson>(carried(*lesson, link));
    }
    last_->publish(std::move(lesson));
  }
}

void PresolveChain::share(const Pseudocosts& pseudocosts) {
  if (pseudocosts.observations() <= given_.pseudocosts()->observations()) return;
  auto merged = std::make_shared<Pseudocosts>(*given_.pseudocosts());
  pseudocosts.bequeath(*merged, origins_);
  given_.publish(std::move(merged));
}

std::vector<double> PresolveChain::reduce(std::span<const double> point) const {
  std::vector<double> reduced(point.begin(), point.end());
  for (const Presolved& link : links_) reduced = link.reduce(reduced);
  return reduced;
}

lp::Basis PresolveChain::reduce(const lp::Basis& basis) const {
  lp::Basis reduced;
  for (const Column column : links_.back().original_columns)
    reduced.columns.push_back(basis.columns[column]);
  for (const Row row : links_.back().original_rows) {
    const bool is_new = row >= size_of(basis.rows);
    reduced.rows.push_back(is_new ? lp::BasisStatus::basic : basis.rows[row]);
  }
  return reduced;
}

std::vector<double> PresolveChain::restore(std::span<const double> point) const {
  std::vector<double> restored(point.begin(), point.end());
  for (Index k = size_of(links_) - 1; k >= 0; --k) restored = links_[k].restore(restored);
  return restored;
}

}  // namespace foothold::mip
