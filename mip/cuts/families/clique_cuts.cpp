#include "cuts/families/clique_cuts.hpp"

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "base/bit_scan.hpp"
#include "base/work_costs.hpp"

namespace foothold::mip {
namespace {

// The adjacency matrix of this many fractional literals takes half a megabyte.
constexpr Index kMaxNodes = 2048;
constexpr double kMinViolation = 0.01;

class CliqueSearch {
 public:
  CliqueSearch(const Relaxation& relaxation, const CliqueTable& table, Budget& budget)
      : relaxation_(relaxation), table_(table), budget_(budget) {}

  void run(CutPool& pool) {
    list_nodes();
    if (nodes_.empty()) return;
    connect();
    std::vector<bool> used(nodes_.size(), false);
    for (Index seed = 0; seed < size_of(nodes_) && budget_.remains(); ++seed) {
      if (used[seed] || grow(seed) < 1 + kMinViolation) continue;
      for (const Literal literal : clique_) used[node_of_[literal]] = true;
      extend();
      Cut cut = as_cut();
      pool.offer(cut, budget_);
    }
  }

 private:
  [[nodiscard]] double weight(Literal literal) const {
    const double value = relaxation_.value(column_of(literal));
    return value_of(literal) ? value : 1 - value;
  }
  [[nodiscard]] lp::Word* neighbours(Index node) { return &adjacency_[node * words_]; }

  /// The fractional literals that have conflicts, heaviest first.
  void list_nodes() {
    for (const Column column : relaxation_.fractional_columns()) {
      for (const Literal literal : {literal_of(column, false), literal_of(column, true)}) {
        if (!table_.containing(literal).empty()) nodes_.push_back(literal);
      }
    }
    std::stable_sort(nodes_.begin(), nodes_.end(),
                     [&](Literal a, Literal b) { return weight(a) > weight(b); });
    nodes_.resize(std::min(size_of(nodes_), kMaxNodes));
    if (nodes_.empty()) return;
    node_of_.assign(2 * static_cast<std::size_t>(relaxation_.column_count()), kNone);
    marks_.assign(node_of_.size(), 0);
    for (Index node = 0; node < size_of(nodes_); ++node) node_of_[nodes_[node]] = node;
    words_ = lp::words_for(size_of(nodes_));
    adjacency_.assign(nodes_.size() * words_, 0);
    budget_.spend(relaxation_.column_count() + (work::kLongSort + words_) * size_of(nodes_));
  }

  void connect() {
    std::vector<bool> visited(table_.size(), false);
    std::vector<Index> members;
    for (const Literal start : nodes_) {
      for (const Index clique : table_.containing(start)) {
        if (!budget_.remains()) return;
        if (visited[clique]) continue;
        visited[clique] = true;
        members.clear();
        for (const Literal literal : table_[clique]) {
          if (node_of_[literal] != kNone) members.push_back(node_of_[literal]);
        }
        for (const Index a : members) {
          for (const Index b : members) {
            if (a != b) neighbours(a)[lp::word_of(b)] |= lp::mask_of(b);
          }
        }
        budget_.spend(work::kInsert + size_of(table_[clique]) +
                      size_of(members) * size_of(members));
      }
    }
  }

  /// Adds the heaviest common neighbour until there is none, and returns the clique's weight.
  double grow(Index seed) {
    clique_.assign(1, nodes_[seed]);
    common_.assign(neighbours(seed), neighbours(seed) + words_);
    double total = weight(nodes_[seed]);
    for (Index word = 0; word < words_; ++word) {
      while (common_[word] != 0) {
        const Index node = word * lp::kWordBits + std::countr_zero(common_[word]);
        clique_.push_back(nodes_[node]);
        total += weight(nodes_[node]);
        for (Index later = word; later < words_; ++later) common_[later] &= neighbours(node)[later];
      }
    }
    budget_.spend((work::kScatter + words_) * size_of(clique_));
    return total;
  }

  template <class Visit>
  void for_neighbours(Literal literal, Visit visit) {
    for (const Index clique : table_.containing(literal)) {
      for (const Literal other : table_[clique]) visit(other);
      budget_.spend(work::kScatter + size_of(table_[clique]));
    }
  }

  /// Adds literals that conflict with all members. They leave the violation as it is, but keep the
  /// next LP from dodging the cut.
  void extend() {
    candidates_.clear();
    ++mark_;
    for_neighbours(clique_[0], [&](Literal other) {
      if (std::exchange(marks_[other], mark_) != mark_ &&
          !relaxation_.is_fractional(column_of(other)) && !relaxation_.is_fixed(column_of(other))) {
        candidates_.push_back(other);
      }
    });
    for (Index member = 1; !candidates_.empty() && budget_.remains(); ++member) {
      if (member == size_of(clique_)) clique_.push_back(candidates_.front());
      ++mark_;
      for_neighbours(clique_[member], [&](Literal other) { marks_[other] = mark_; });
      std::erase_if(candidates_, [&](Literal other) {
        return marks_[other] != mark_ || other == clique_[member];
      });
    }
  }

  [[nodiscard]] Cut as_cut() const {
    Cut cut{{}, 1, CutFamily::clique};
    for (const Literal literal : clique_) {
      cut.entries.add(column_of(literal), value_of(literal) ? 1 : -1);
      if (!value_of(literal)) cut.bound -= 1;
    }
    return cut;
  }

  const Relaxation& relaxation_;
  const CliqueTable& table_;
  Budget& budget_;
  std::vector<Literal> nodes_;
  std::vector<Index> node_of_;
  Index words_ = 0;
  std::vector<lp::Word> adjacency_;
  std::vector<lp::Word> common_;
  std::vector<Literal> clique_;
  std::vector<Literal> candidates_;
  std::vector<Index> marks_;
  Index mark_ = 0;
};

}  // namespace

void separate_cliques(const Relaxation& relaxation, const CliqueTable& table, CutPool& pool,
                      Budget& budget) {
  CliqueSearch(relaxation, table, budget).run(pool);
}

}  // namespace foothold::mip
