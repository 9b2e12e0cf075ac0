#include <utility>
#include <vector>

#include "base/work_costs.hpp"
#include "knowledge/clique_table.hpp"
#include "presolve/allowance.hpp"
#include "presolve/mip_rules.hpp"
#include "presolve/snapshot.hpp"

namespace foothold::presolving {
namespace {

using mip::Literal;

constexpr Work kWorkPerRemoval = 10'000;

/// Whether the row says just that at most one of its literals is true, or exactly one.
bool is_choice(const Problem& problem, Row row) {
  const Range sides = problem.sides(row);
  if (!sides.is_point() && std::isfinite(sides.width())) return false;
  const auto allows_one = [&](Side side) {
    return beyond(side, sides[side], problem.reach(row, opposite(side))) == 1;
  };
  return std::ranges::any_of(kSides, allows_one) &&
         std::ranges::all_of(problem.row(row), [&](const Nonzero& entry) {
           return std::abs(entry.value) == 1 && problem.is_binary(entry.index);
         });
}

mip::CliqueTable cliques_in_rows(const mip::Model& model, Budget& budget) {
  mip::CliqueTable table;
  table.add_from(model, model.relaxation.columns.transposed(model.row_count()), budget);
  return table;
}

class CliqueMerger {
 public:
  CliqueMerger(const Problem& problem, Reducer& reducer)
      : problem_(problem),
        reducer_(reducer),
        snapshot_(problem),
        table_(cliques_in_rows(snapshot_.model, reducer.budget())),
        marks_(2 * snapshot_.columns.size(), 0),
        hits_(table_.size(), 0),
        is_packing_(table_.size(), false),
        allowance_(problem, reducer.budget(), kWorkPerRemoval) {
    reducer.budget().spend(2 * problem.copy_work());
  }

  void run() {
    std::vector<Index> cliques;
    std::vector<Index> partitions;
    for (Index clique = 0; clique < table_.size(); ++clique) {
      if (table_.equivalent_row(clique) == kNone || !is_choice(problem_, row_of(clique))) continue;
      is_packing_[clique] = !problem_.is_equation(row_of(clique));
      (is_packing_[clique] ? cliques : partitions).push_back(clique);
    }
    const auto length = [&](Index clique) { return table_[clique].size(); };
    std::ranges::stable_sort(cliques, std::greater(), length);
    std::ranges::stable_sort(partitions, std::less(), length);
    for (const Index clique : cliques) {
      if (!reducer_.proceed(work::kBuild) || !allowance_.remains()) return;
      if (is_packing_[clique]) merge(clique);
    }
    for (const Index clique : partitions) {
      if (!reducer_.proceed(work::kBuild) || !allowance_.remains()) return;
      fix_neighbours(clique);
    }
  }

 private:
  [[nodiscard]] Row row_of(Index clique) const {
    return snapshot_.rows[table_.equivalent_row(clique)];
  }

  /// One literal of an equation is true, so one that conflicts with them all is false.
  void fix_neighbours(Index clique) {
    find_candidates(clique);
    for (const Literal literal : candidates_) {
      const Column column = snapshot_.columns[mip::column_of(literal)];
      if (problem_.is_binary(column)) allowance_.earn();
      const bool value = mip::value_of(literal);
      reducer_.tighten_bound(column, value ? Side::upper : Side::lower, value ? 0 : 1);
    }
  }

  void merge(Index clique) {
    find_candidates(clique);
    std::ranges::reverse(candidates_);
    while (!candidates_.empty() && reducer_.proceed(0)) {
      members_.push_back(candidates_.back());
      keep_neighbours(members_.back());
    }
    // A row's old clique stands for it only while the row is unchanged.
    is_packing_[clique] = false;
    const Index dropped = drop_covered_rows();
    if (dropped == 0 || members_.size() == table_[clique].size()) {
      is_packing_[clique] = true;
    } else {
      add_to_row(row_of(clique), std::span(members_).subspan(table_[clique].size()));
    }
    allowance_.earn(dropped);
  }

  /// Makes the clique the members, and lists the literals that conflict with them all.
  void find_candidates(Index first) {
    members_.assign(table_[first].begin(), table_[first].end());
    const Literal seed = *std::ranges::min_element(
        members_, {}, [&](Literal literal) { return table_.containing(literal).size(); });
    ++mark_;
    for (const Literal member : members_) marks_[member] = marks_[mip::negation_of(member)] = mark_;
    candidates_.clear();
    for (const Index clique : table_.containing(seed)) {
      reducer_.budget().spend(size_of(table_[clique]));
      for (const Literal literal : table_[clique]) {
        if (std::exchange(marks_[literal], mark_) != mark_) candidates_.push_back(literal);
      }
    }
    for (const Literal member : members_) {
      if (member != seed) keep_neighbours(member);
    }
  }

  /// Marks the neighbours or asks about each candidate, whichever is cheaper.
  void keep_neighbours(Literal member) {
    if (candidates_.empty()) return;
    const std::span<const Index> cliques = table_.containing(member);
    Work marking = 0;
    for (const Index clique : cliques) marking += size_of(table_[clique]);
    const Work asking = work::kScatter * size_of(candidates_) * size_of(cliques);
    reducer_.budget().spend(size_of(cliques) + std::min(marking, asking) + size_of(candidates_));
    ++mark_;
    if (marking <= asking) {
      for (const Index clique : cliques) {
        for (const Literal literal : table_[clique]) marks_[literal] = mark_;
      }
    }
    std::erase_if(candidates_, [&](Literal literal) {
      if (mip::column_of(literal) == mip::column_of(member)) return true;
      return marking <= asking ? marks_[literal] != mark_ : !table_.in_conflict(member, literal);
    });
  }

  Index drop_covered_rows() {
    Index dropped = 0;
    for (const Literal member : members_) {
      reducer_.budget().spend(work::kScatter * size_of(table_.containing(member)));
      for (const Index clique : table_.containing(member)) {
        if (++hits_[clique] < size_of(table_[clique]) || !is_packing_[clique]) continue;
        is_packing_[clique] = false;
        reducer_.drop_row(row_of(clique));
        ++dropped;
      }
    }
    for (const Literal member : members_) {
      for (const Index clique : table_.containing(member)) hits_[clique] = 0;
    }
    return dropped;
  }

  void add_to_row(Row row, std::span<const Literal> literals) {
    Range sides = problem_.sides(row);
    const Side side = sides.has(Side::upper) ? Side::upper : Side::lower;
    for (const Literal literal : literals) {
      const bool positive = mip::value_of(literal);
      reducer_.set_coefficient(row, snapshot_.columns[mip::column_of(literal)],
                               positive ? sign(side) : -sign(side));
      if (!positive) sides[side] -= sign(side);
    }
    reducer_.set_sides(row, sides);
  }

  const Problem& problem_;
  Reducer& reducer_;
  Snapshot snapshot_;
  mip::CliqueTable table_;
  std::vector<std::int64_t> marks_;  // By literal.
  std::int64_t mark_ = 0;
  std::vector<Index> hits_;       // By clique; zero between uses.
  std::vector<bool> is_packing_;  // By clique: it is still exactly one of the problem's rows.
  std::vector<Literal> members_;
  std::vector<Literal> candidates_;
  Allowance allowance_;
};

}  // namespace

void clique_merging(const Problem& problem, Reducer& reducer) {
  int choice_rows = 0;
  for (Row row = 0; row < problem.row_count() && choice_rows < 2; ++row) {
    if (is_choice(problem, row)) ++choice_rows;
  }
  reducer.budget().spend(work::kScatter * problem.row_count());
  if (choice_rows == 2) CliqueMerger(problem, reducer).run();
}

}  // namespace foothold::presolving
