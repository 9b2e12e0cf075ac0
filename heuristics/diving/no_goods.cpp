#include "diving/no_goods.hpp"

#include <algorithm>
#include <utility>

namespace foothold::heuristics {
namespace {

constexpr Index kFirstCapacity = 3000;
constexpr Index kCapacityStep = 200;
constexpr Index kMostCapacity = 20'000;
constexpr Index kMostStatements = 500'000;  // 8 MB.
// A no-good unused since the last reduction ranks as if it had this many times its levels.
constexpr Index kIdleFactor = 3;

constexpr Work kWorkPerWatch = 3;
constexpr Work kWorkPerVisit = 12;

}  // namespace

Index NoGoods::add(std::span<const AtLeast> statements, Index levels) {
  const Index k = size();
  records_.push_back({size_of(statements_), size_of(statements), levels, true});
  statements_.insert(statements_.end(), statements.begin(), statements.end());
  watches_.resize(2 * static_cast<std::size_t>(column_count_));
  if (statements.size() == 1) {
    refuted_.push_back(statements[0]);
  } else {
    watch(k, statements[0], statements[1]);
    watch(k, statements[1], statements[0]);
  }
  return k;
}

Index NoGoods::propagate(mip::SignedColumn z, mip::Domain& domain, std::vector<Index>& reasons,
                         Budget& budget) {
  if (watches_.empty() || watches_[z].empty()) return kNone;
  std::vector<Watch>& list = watches_[z];
  Work work = kWorkPerWatch * size_of(list);
  Index violated = kNone;
  Index kept = 0;
  for (Index next = 0; next < size_of(list); ++next) {
    const Watch seen = list[next];
    list[kept++] = seen;
    if (violated != kNone || domain.bound(z) < seen.bound || seen.escape.holds(domain)) continue;
    AtLeast* const first = statements_.data() + records_[seen.no_good].start;
    AtLeast* const end = first + records_[seen.no_good].size;
    if (first[0] == AtLeast{z, seen.bound}) std::swap(first[0], first[1]);
    const AtLeast escape = first[0].negation();
    list[kept - 1].escape = escape;
    work += kWorkPerVisit;
    if (escape.holds(domain)) continue;
    AtLeast* const open =
        std::find_if(first + 2, end, [&](AtLeast other) { return !other.holds(domain); });
    work += open - first;
    if (open != end) {
      std::swap(first[1], *open);
      --kept;
      watch(seen.no_good, first[1], first[0]);
    } else if (first[0].holds(domain)) {
      violated = seen.no_good;
    } else {
      domain.raise(escape.z, escape.bound);
      reasons.push_back(seen.no_good);
    }
  }
  list.resize(kept);
  budget.spend(work);
  return violated;
}

void NoGoods::tidy(mip::Domain& domain, Budget& budget) {
  if (size() > std::min(kMostCapacity, kFirstCapacity + kCapacityStep * reductions_) ||
      size_of(statements_) > kMostStatements) {
    budget.spend(4 * Work{size_of(statements_)} + 100 * Work{size()});
    keep_better_half(domain);
    ++reductions_;
  }
  for (const AtLeast statement : refuted_) {
    domain.raise(statement.negation().z, statement.negation().bound);
  }
  refuted_.clear();
}

void NoGoods::keep_better_half(const mip::Domain& domain) {
  const std::vector<AtLeast> old_statements = std::exchange(statements_, {});
  std::vector<Record> old_records = std::exchange(records_, {});
  for (const AtLeast statement : old_statements) watches_[statement.z].clear();
  std::ranges::sort(old_records, {}, [](const Record& record) {
    return std::pair(record.levels * (record.was_used ? 1 : kIdleFactor), -record.start);
  });
  old_records.resize(old_records.size() / 2);

  std::vector<AtLeast> open;
  for (const Record& record : old_records) {
    if (size_of(statements_) + record.size > kMostStatements / 2) continue;
    open.clear();
    bool is_harmless = false;
    for (const AtLeast statement : std::span(old_statements).subspan(record.start, record.size)) {
      is_harmless = is_harmless || statement.negation().holds(domain);
      if (!statement.holds(domain)) open.push_back(statement);
    }
    if (!is_harmless && !open.empty()) records_[add(open, record.levels)].was_used = false;
  }
}

}  // namespace foothold::heuristics
