#include "propagation/no_goods.hpp"

#include <algorithm>
#include <utility>

#include "base/work_costs.hpp"
#include "propagation/domain.hpp"

namespace foothold::mip {
namespace {

constexpr Index kFirstCapacity = 3000;
constexpr Index kCapacityStep = 200;
constexpr Index kMostCapacity = 20'000;
constexpr Index kMostStatements = 500'000;  // 8 MB.
// A no-good unused since the last reduction ranks as if it had this many times its levels.
constexpr Index kIdleFactor = 3;

}  // namespace

Index NoGoods::add(std::span<const Bound> statements, Index levels) {
  const Index k = size();
  records_.push_back({size_of(statements_), size_of(statements), levels, true});
  statements_.insert(statements_.end(), statements.begin(), statements.end());
  if (statements.size() < 2) {
    unwatched_.push_back(k);
  } else {
    watch(k, statements[0], statements[1]);
    watch(k, statements[1], statements[0]);
  }
  return k;
}

void NoGoods::add_globally(std::span<const Bound> statements, Index levels, Domain& domain) {
  open_.clear();
  for (const Bound statement : statements) {
    if (domain.holds(statement.negation())) return;
    if (!domain.holds(statement)) open_.push_back(statement);
  }
  if (open_.empty()) return domain.fail({}, {Reason::Kind::earlier});
  if (open_.size() == 1) return domain.raise(open_[0].negation(), {Reason::Kind::earlier});
  records_[add(open_, levels)].was_used = false;
}

void NoGoods::visit_watches(SignedColumn z, Domain& domain) {
  std::vector<Watch>& list = watches_.of(z);
  domain.work_ += work::kTest * size_of(list);
  Index kept = 0;
  for (Index next = 0; next < size_of(list); ++next) {
    const Watch seen = list[next];
    list[kept++] = seen;
    if (domain.infeasible() || domain.bound(z) < seen.value || domain.holds(seen.escape)) continue;

    Bound* const first = statements_.data() + records_[seen.no_good].start;
    Bound* const end = first + records_[seen.no_good].size;
    if (first[0] == Bound{z, seen.value}) std::swap(first[0], first[1]);
    const Bound escape = first[0].negation();
    list[kept - 1].escape = escape;
    domain.work_ += work::kVisit;
    if (domain.holds(escape)) continue;

    Bound* const open =
        std::find_if(first + 2, end, [&](Bound other) { return !domain.holds(other); });
    domain.work_ += open - first;
    if (open == end) {
      domain.raise(escape, {Reason::Kind::no_good, seen.no_good});
    } else {
      std::swap(first[1], *open);
      --kept;
      watch(seen.no_good, first[1], first[0]);
    }
  }
  list.resize(kept);
}

bool NoGoods::is_full() const {
  return size() > std::min(kMostCapacity, kFirstCapacity + kCapacityStep * reductions_) ||
         size_of(statements_) > kMostStatements;
}

void NoGoods::tidy(Domain& domain) {
  for (const Index k : std::exchange(unwatched_, {})) add_globally((*this)[k], 0, domain);
  if (is_full()) keep_better_half(domain);
}

void NoGoods::keep_better_half(Domain& domain) {
  domain.work_ += work::kScatter * size_of(statements_) + work::kAllocate * size();
  ++reductions_;
  const std::vector<Bound> old_statements = std::exchange(statements_, {});
  std::vector<Record> old_records = std::exchange(records_, {});
  for (const Bound statement : old_statements) watches_.of(statement.z).clear();
  std::ranges::sort(old_records, {}, [](const Record& record) {
    return std::pair(record.levels * (record.was_used ? 1 : kIdleFactor), -record.start);
  });
  old_records.resize(old_records.size() / 2);
  for (const Record& record : old_records) {
    if (size_of(statements_) + record.size > kMostStatements / 2) continue;
    add_globally(std::span(old_statements).subspan(record.start, record.size), record.levels,
                 domain);
  }
}

}  // namespace foothold::mip
