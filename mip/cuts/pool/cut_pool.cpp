#include "cuts/pool/cut_pool.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "base/random.hpp"
#include "base/work_costs.hpp"
#include "cuts/pool/cleaning.hpp"

namespace foothold::mip {
namespace {

// Rounds that a cut may wait.
constexpr int kMaxAge = 5;
// Between two cuts of one round.
constexpr double kMaxCosine = 0.4;
// Of the best score of the round.
constexpr double kMinRelativeScore = 0.02;

std::uint64_t hash_of(Index index, double value) {
  const std::uint64_t digits = std::bit_cast<std::uint32_t>(static_cast<float>(value));
  return mix_bits(digits << 32U | static_cast<std::uint32_t>(index));
}

}  // namespace

bool CutPool::offer(Cut& cut, Budget& budget) {
  if (!clean(cut, relaxation_, budget)) return false;
  if (!known_point_.empty() && !faulty_family_) {
    double size = 1;
    for (const double value : cut.entries.values) size = std::max(size, std::abs(value));
    const double violation = cut.entries.view().dot(known_point_) - cut.bound;
    if (violation > kFeasibilityTolerance * size) faulty_family_ = cut.family;
  }
  budget.spend(work::kAllocate + work::kEvaluate * cut.entries.size());
  return insert(cut);
}

void CutPool::put_back(Cut cut) { insert(std::move(cut)); }

void CutPool::recall(Inequalities& cuts, Index entries) const {
  for (Index k = size() - 1; k >= 0 && cuts.rows.nonzeros() < entries; --k) {
    cuts.add(waiting_[k].cut.entries.view(), waiting_[k].cut.bound);
  }
}

bool CutPool::insert(Cut cut) {
  double squared_norm = 0;
  for (const double value : cut.entries.values) squared_norm += value * value;
  const double norm = std::sqrt(squared_norm);
  // Independent of order and scale. A collision only loses a cut.
  std::uint64_t hash = hash_of(kNone, cut.bound / norm);
  for (const auto [column, value] : cut.entries) hash += hash_of(column, value / norm);
  if (!hashes_.insert(hash).second) return false;
  waiting_.push_back({std::move(cut), norm, hash});
  return true;
}

// Efficacy per entry. The norm leaves out columns whose bound keeps them from easing the violation.
double CutPool::score(const Waiting& waiting) const {
  const Cut& cut = waiting.cut;
  double violation = -cut.bound;
  double squared_norm = 0;
  for (const auto [column, value] : cut.entries) {
    const double at = relaxation_.value(column);
    violation += value * at;
    if (std::abs(at - relaxation_.minimizer(column, value)) > kFeasibilityTolerance) {
      squared_norm += value * value;
    }
  }
  if (violation < kMinEfficacy * waiting.norm) return 0;
  return violation / (squared_norm > 0 ? std::sqrt(squared_norm) : waiting.norm) /
         cut.entries.size();
}

double CutPool::largest_cosine(const Waiting& waiting, Index selected_count, Budget& budget) {
  products_.assign(selected_count, 0.0);
  Work visited = selected_count / 2;
  for (const auto [column, value] : waiting.cut.entries) {
    for (Index at = first_link_[column]; at != kNone; at = links_[at].next, visited += 2) {
      products_[links_[at].selected] += value * links_[at].value;
    }
  }
  budget.spend(visited + waiting.cut.entries.size());
  return products_.empty() ? 0
                           : *std::max_element(products_.begin(), products_.end()) / waiting.norm;
}

void CutPool::link(const Waiting& waiting, Index selected) {
  for (const auto [column, value] : waiting.cut.entries) {
    links_.push_back({selected, first_link_[column], value / waiting.norm});
    first_link_[column] = size_of(links_) - 1;
  }
}

std::vector<Cut> CutPool::select(Index max_cuts, Index max_nonzeros, Budget& budget) {
  std::vector<std::pair<double, Index>> ranking;
  for (Index k = 0; k < size(); ++k) {
    budget.spend(work::kLongSort + work::kTest * waiting_[k].cut.entries.size());
    ++waiting_[k].age;
    if (const double merit = score(waiting_[k]); merit > 0) ranking.emplace_back(-merit, k);
  }
  std::sort(ranking.begin(), ranking.end());

  std::vector<Cut> selected;
  first_link_.assign(relaxation_.column_count(), kNone);
  links_.clear();
  for (const auto& [merit, k] : ranking) {
    if (size_of(selected) >= max_cuts || !budget.remains()) break;
    if (-merit < kMinRelativeScore * -ranking[0].first) break;
    Waiting& waiting = waiting_[k];
    if (size_of(links_) + waiting.cut.entries.size() > max_nonzeros) continue;
    if (largest_cosine(waiting, size_of(selected), budget) > kMaxCosine) continue;
    link(waiting, size_of(selected));
    selected.push_back(std::move(waiting.cut));
    waiting.age = kMaxAge + 1;
  }
  std::erase_if(waiting_, [&](const Waiting& waiting) {
    if (waiting.age > kMaxAge) hashes_.erase(waiting.hash);
    return waiting.age > kMaxAge;
  });
  return selected;
}

}  // namespace foothold::mip
