#include <optional>
#include <utility>
#include <vector>

#include "presolve/mip_rules.hpp"
#include "presolve/snapshot.hpp"
#include "propagation/clique_table.hpp"

namespace foothold::presolving {
namespace {

using mip::Literal;

constexpr Work kWorkPerEntry = 20;
constexpr Work kLeastWork = 500'000;
// Each row that goes pays for more search.
constexpr Work kWorkPerDroppedRow = 5'000;

/// The side on which the row says just that at most one of its literals is true, if it does.
std::optional<Side> packing_side(const Problem& problem, Row row) {
  const Range sides = problem.sides(row);
  if (sides.has(Side::lower) == sides.has(Side::upper)) return std::nullopt;
  const Side side = sides.has(Side::upper) ? Side::upper : Side::lower;
  if (beyond(side, sides[side], problem.reach(row, opposite(side))) != 1) return std::nullopt;
  for (const Nonzero& entry : problem.row(row)) {
    if (std::abs(entry.value) != 1 || !problem.is_binary(entry.index)) return std::nullopt;
  }
  return side;
}

class CliqueMerger {
 public:
  CliqueMerger(const Problem& problem, Reducer& reducer)
      : problem_(problem),
        reducer_(reducer),
        snapshot_(problem),
        table_(snapshot_.model,
               snapshot_.model.relaxation.columns.transposed(size_of(snapshot_.rows)),
               reducer.budget()),
        marks_(2 * snapshot_.columns.size(), 0),
        hits_(table_.size(), 0),
        is_packing_(table_.size(), false),
        limit_(reducer.budget().spent() + kLeastWork +
               kWorkPerEntry * problem.matrix().nonzeros()) {
    reducer.budget().spend(2 * problem.copy_work());
  }

  void run() {
    std::vector<Index> cliques;
    for (Index clique = 0; clique < table_.size(); ++clique) {
      is_packing_[clique] = table_.equivalent_row(clique) != kNone &&
                            packing_side(problem_, row_of(clique)).has_value();
      if (is_packing_[clique]) cliques.push_back(clique);
    }
    std::ranges::stable_sort(cliques, std::greater(),
                             [&](Index clique) { return table_[clique].size(); });
    for (const Index clique : cliques) {
      if (!reducer_.proceed(20) || reducer_.budget().spent() > limit_) return;
      if (is_packing_[clique]) merge(clique);
    }
  }

 private:
  [[nodiscard]] Row row_of(Index clique) const {
    return snapshot_.rows[table_.equivalent_row(clique)];
  }

  void merge(Index clique) {
    members_.assign(table_[clique].begin(), table_[clique].end());
    extend();
    // A row's old clique stands for it only while the row is unchanged.
    is_packing_[clique] = false;
    const Index dropped = drop_covered_rows();
    if (dropped == 0 || members_.size() == table_[clique].size()) {
      is_packing_[clique] = true;
    } else {
      add_to_row(row_of(clique), std::span(members_).subspan(table_[clique].size()));
    }
    limit_ += kWorkPerDroppedRow * dropped;
  }

  /// Greedily adds literals that conflict with all members.
  void extend() {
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
    std::ranges::reverse(candidates_);
    while (!candidates_.empty() && reducer_.proceed(0)) {
      members_.push_back(candidates_.back());
      keep_neighbours(members_.back());
    }
  }

  /// Marks the neighbours or asks about each candidate, whichever is cheaper.
  void keep_neighbours(Literal member) {
    if (candidates_.empty()) return;
    const std::span<const Index> cliques = table_.containing(member);
    Work marking = 0;
    for (const Index clique : cliques) marking += size_of(table_[clique]);
    const Work asking = Work{4} * size_of(candidates_) * size_of(cliques);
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
      reducer_.budget().spend(4 * size_of(table_.containing(member)));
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
  Work limit_;
};

}  // namespace

void clique_merging(const Problem& problem, Reducer& reducer) {
  int packing_rows = 0;
  for (Row row = 0; row < problem.row_count() && packing_rows < 2; ++row) {
    if (packing_side(problem, row)) ++packing_rows;
  }
  reducer.budget().spend(4 * problem.row_count());
  if (packing_rows == 2) CliqueMerger(problem, reducer).run();
}

}  // namespace foothold::presolving
