#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_set>
#include <vector>

#include "cuts/pool/cut.hpp"
#include "cuts/pool/relaxation.hpp"

namespace foothold::mip {

/// The cuts that are not in the LP. They wait to be selected, and are forgotten after some rounds.
class CutPool {
 public:
  /// `known_point` is empty, or a feasible point against which every cut is checked.
  CutPool(const Relaxation& relaxation, std::span<const double> known_point)
      : relaxation_(relaxation), known_point_(known_point) {}

  /// Cleans a valid cut in place, and keeps a copy if it is violated and new.
  bool offer(Cut& cut, Budget& budget);
  /// Takes back a cut that leaves the LP.
  void put_back(Cut cut);

  /// Hands over the best violated cuts that are not nearly parallel, within the two limits, and
  /// ages the others.
  [[nodiscard]] std::vector<Cut> select(Index max_cuts, Index max_nonzeros, Budget& budget);

  /// Adds the latest cuts, until there are this many entries.
  void recall(Inequalities& cuts, Index entries) const;
  [[nodiscard]] Index size() const { return size_of(waiting_); }
  /// Of the first cut that removed the known point.
  [[nodiscard]] std::optional<CutFamily> faulty_family() const { return faulty_family_; }

 private:
  struct Waiting {
    Cut cut;
    double norm;
    std::uint64_t hash;
    int age = 0;
  };
  /// An entry of a selected cut over its norm, in a list for its column.
  struct Link {
    Index selected;
    Index next;
    double value;
  };

  bool insert(Cut cut);
  [[nodiscard]] double score(const Waiting& waiting) const;
  [[nodiscard]] double largest_cosine(const Waiting& waiting, Index selected_count, Budget& budget);
  void link(const Waiting& waiting, Index selected);

  const Relaxation& relaxation_;
  std::span<const double> known_point_;
  std::optional<CutFamily> faulty_family_;
  std::vector<Waiting> waiting_;
  std::unordered_set<std::uint64_t> hashes_;

  std::vector<Index> first_link_;
  std::vector<Link> links_;
  std::vector<double> products_;
};

}  // namespace foothold::mip
