#include "factor/triangular_solves.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace foothold::lp {
namespace {

using enum Direction;

/// The halves of the solves. Triangles are applied by scattering their lists, which skips zeros.
template <Tracking kTracking>
class Substitution {
 public:
  Substitution(Factors& factors, SlotVector& scratch)
      : factors_(factors),
        values_(scratch.values.data()),
        marks_(scratch.marks.data()),
        summary_(scratch.summary.data()),
        updates_{factors.dimension, factors.slot_count()} {}

  [[gnu::flatten]] SolveCost start_forward(WorkVector& x, Buffer<PackedEntry>* spike) {
    load<false>(x);
    substitute<up>(factors_.lower_columns);
    gather(factors_.etas);
    if (spike != nullptr) keep(*spike);
    return cost();
  }

  [[gnu::flatten]] SolveCost finish_forward(WorkVector& x) {
    scatter(factors_.spikes);
    substitute<down>(factors_.upper_columns);
    unload<true>(x);
    return cost();
  }

  [[gnu::flatten]] SolveCost start_backward(WorkVector& y, Buffer<PackedEntry>* partial) {
    load<true>(y);
    substitute<up>(factors_.upper_rows);
    clear_retired({0, factors_.dimension});
    gather(factors_.spikes);
    clear_retired(updates_);
    if (partial != nullptr) keep(*partial);
    return cost();
  }

  [[gnu::flatten]] SolveCost finish_backward(WorkVector& y) {
    scatter(factors_.etas);
    substitute<down>(factors_.lower_rows);
    unload<false>(y);
    return cost();
  }

 private:
  static constexpr bool kDense = kTracking == Tracking::none;

  // Time is counted in ticks of about one multiplication and addition.
  static constexpr Work kTicksPerWork = 2;
  static constexpr Work kTicksPerList = 10;
  static constexpr Work kTicksPerSlot = kTracking == Tracking::none ? 1 : 3;
  static constexpr Work kTicksPerSolve = 30;

  void mark(Slot slot) {
    if constexpr (kTracking != Tracking::none) marks_[word_of(slot)] |= mask_of(slot);
    if constexpr (kTracking == Tracking::summary) {
      summary_[word_of(word_of(slot))] |= mask_of(word_of(slot));
    }
  }

  [[nodiscard]] const Word& marks(Index word) const { return kDense ? kAllBits : marks_[word]; }

  /// Visits the words of marks over a range; it may skip those that are zero.
  template <Direction kDirection, class Visit>
  void for_each_word(Range range, Visit visit) {
    if (range.size() == 0) return;
    const Range words = range.words();
    if constexpr (kTracking == Tracking::summary) {
      for_each_index<kDirection>(words.words(), [&](Index group) {
        for_each_bit<kDirection>(summary_[group], group, words.mask(group), visit);
      });
    } else {
      for_each_index<kDirection>(words, visit);
      ticks_ += words.size();
    }
  }

  /// Visits the slots that may be nonzero. The visits must not fill any.
  template <class Visit>
  void for_each_slot(Visit visit) {
    const Range slots{0, updates_.end};
    if constexpr (kDense) {
      for_each_index<up>(slots, visit);
      ticks_ += kTicksPerSlot * slots.size();
    } else {
      for_each_word<up>(slots, [&](Index word) {
        for (Word left = marks_[word]; left != 0; left &= left - 1) {
          visit(word * kWordBits + std::countr_zero(left));
          ticks_ += kTicksPerSlot;
        }
      });
    }
  }

  /// Subtracts `factor` times a list, unless the factor is noise.
  void subtract(std::span<const PackedEntry> list, double factor) {
    if (std::abs(factor) <= kDropTolerance) return;
    for (const PackedEntry& entry : list) {
      const Slot slot = entry.index;
      values_[slot] -= factor * entry.value;
      mark(slot);
    }
    ticks_ += kTicksPerList + size_of(list);
  }

  /// Subtracts the lists of the marked slots in `nonempty`, including those marked on the way.
  template <Direction kDirection, class Lists>
  void follow_marks(const Lists& lists, const std::vector<Word>& nonempty, Range range) {
    for_each_word<kDirection>(range, [&](Index word) {
      for_each_bit<kDirection>(marks_[word], word, nonempty[word],
                               [&](Slot slot) { subtract(lists[slot], values_[slot]); });
    });
  }

  template <Direction kDirection>
  void substitute(Triangle& triangle) {
    if constexpr (kDense) {
      sweep<kDirection>(triangle);
    } else {
      follow_marks<kDirection>(triangle.lists, triangle.nonempty, triangle.range);
    }
  }

  /// Takes the long lists one by one, and all entries between two of them in one loop.
  template <Direction kDirection>
  void sweep(Triangle& triangle) {
    if (!triangle.entries_are_indexed()) triangle.index_entries();
    const PackedEntry* const entries = triangle.lists.items.begin();
    const Slot* const owners = triangle.owners.begin();
    Range left{0, triangle.lists.items.size()};
    const auto run_through = [&](Range run) {
      for_each_index<kDirection>(run, [&](Index k) {
        values_[entries[k].index] -= entries[k].value * values_[owners[k]];
      });
      ticks_ += run.size();
    };
    for_each_index<kDirection>({0, triangle.long_lists.size()}, [&](Index k) {
      const Slot slot = triangle.long_lists[k];
      const Range list{triangle.lists.starts[slot], triangle.lists.starts[slot + 1]};
      const Range before{left.begin, list.begin};
      const Range after{list.end, left.end};
      run_through(kDirection == up ? before : after);
      subtract(triangle.lists[slot], values_[slot]);
      left = kDirection == up ? after : before;
    });
    run_through(left);
  }

  /// From the first update to the last, subtracts its vector's product from its slot.
  void gather(const Border& border) {
    if (updates_.size() == 0) return;
    const Work before = ticks_;
    if constexpr (kDense) {
      for (Slot slot = updates_.begin; slot < updates_.end; ++slot) {
        if (!has_bit(border.in_force, slot)) continue;
        values_[slot] -= dot(border.vectors[slot - updates_.begin]);
      }
    } else {
      follow_marks<up>(border.crossings, border.crossed, {0, updates_.end});
    }
    ticks_of_updates_ += ticks_ - before;
  }

  /// The transpose of `gather`.
  void scatter(const Border& border) {
    const Work before = ticks_;
    for_each_word<down>(updates_, [&](Index word) {
      for_each_bit<down>(marks(word), word, border.in_force[word], [&](Slot slot) {
        subtract(border.vectors[slot - updates_.begin], values_[slot]);
      });
    });
    ticks_of_updates_ += ticks_ - before;
  }

  double dot(std::span<const PackedEntry> list) {
    const auto term = [&](std::size_t k) { return list[k].value * values_[list[k].index]; };
    double first = 0;
    double second = 0;
    std::size_t k = 0;
    for (; k + 4 <= list.size(); k += 4) {
      first += term(k) + term(k + 1);
      second += term(k + 2) + term(k + 3);
    }
    for (; k < list.size(); ++k) first += term(k);
    ticks_ += kTicksPerList + size_of(list);
    return first + second;
  }

  void clear_retired(Range range) {
    if (updates_.size() == 0) return;
    for_each_word<up>(range, [&](Index word) {
      Word left = factors_.retired[word] & marks(word);
      for (; left != 0; left &= left - 1) values_[word * kWordBits + std::countr_zero(left)] = 0;
    });
  }

  void keep(Buffer<PackedEntry>& copy) {
    copy.clear();
    PackedEntry* kept = copy.open(updates_.end);
    for_each_slot([&](Slot slot) {
      const double value = values_[slot];
      *kept = {slot, value};
      kept += static_cast<int>(std::abs(value) > kDropTolerance);
    });
    copy.close(kept);
  }

  /// Moves `vector` here, leaving it zero. A vector over the positions is divided by the pivots.
  template <bool kByPosition>
  void load(WorkVector& vector) {
    const Slot* const slots =
        (kByPosition ? factors_.slot_of_position : factors_.slot_of_row).data();
    for (const Index index : vector.nonzeros()) {
      const Slot slot = slots[index];
      const double value = std::exchange(vector.values[index], 0.0);
      values_[slot] = kByPosition ? value * factors_.inverse_pivots[slot] : value;
      mark(slot);
    }
    ticks_ += 2 * Work{vector.count};
  }

  /// The reverse of `load`. It has no branch on the values, and leaves everything here zero.
  template <bool kByPosition>
  void unload(WorkVector& vector) {
    const Slot* const slots =
        (kByPosition ? factors_.slot_of_position : factors_.slot_of_row).data();
    const double* const inverse_pivots = factors_.inverse_pivots.data();
    double* const result = vector.values.data();
    Index* const first = vector.indices.data();
    Index* last = first;
    const auto result_at = [&](Slot slot) {
      return kByPosition ? values_[slot] * inverse_pivots[slot] : values_[slot];
    };
    if constexpr (kDense) {
      for (Slot slot = 0; slot < updates_.end; ++slot) {
        const double value = result_at(slot);
        values_[slot] = std::abs(value) > kDropTolerance ? value : 0.0;
      }
      for (Index index = 0, end = updates_.begin; index < end; ++index) {
        const Word bits = std::bit_cast<Word>(values_[slots[index]]);
        result[index] = std::bit_cast<double>(bits);
        *last = index;
        last += static_cast<int>(bits != 0);
      }
      std::fill_n(values_, updates_.end, 0.0);
      ticks_ += 2 * Work{updates_.end};
    } else {
      for_each_slot([&](Slot slot) {
        const double value = result_at(slot);
        // Over the rows, the slots of the updates have passed their values on and do not count.
        const Word kept = static_cast<Word>(std::abs(value) > kDropTolerance) &
                          static_cast<Word>(kByPosition || slot < updates_.begin);
        values_[slot] = std::bit_cast<double>(std::bit_cast<Word>(value) & -kept);
        *last = slot;
        last += kept;
      });
      for (Index& index : std::span(first, last)) {
        const Slot slot = std::exchange(index, factors_.row_of_slot[index]);
        result[index] = std::exchange(values_[slot], 0.0);
      }
      ticks_ += 2 * (last - first);
    }
    clear_marks();
    vector.count = static_cast<Index>(last - first);
  }

  void clear_marks() {
    const Range slots{0, updates_.end};
    if constexpr (kTracking == Tracking::summary) {
      for_each_word<up>(slots, [&](Index word) { marks_[word] = 0; });
      std::fill_n(summary_, slots.words().words().end, 0);
    } else {
      std::fill_n(marks_, slots.words().end, 0);
      std::fill_n(summary_, slots.words().words().end, 0);
    }
  }

  [[nodiscard]] SolveCost cost() const {
    return {(ticks_ + kTicksPerSolve) / kTicksPerWork, ticks_of_updates_ / kTicksPerWork};
  }

  Factors& factors_;
  double* const values_;
  Word* const marks_;
  Word* const summary_;
  const Range updates_;  // The slots that updates have opened.
  Work ticks_ = 0;
  Work ticks_of_updates_ = 0;
};

template <class Solve>
SolveCost dispatch(Factors& factors, Tracking tracking, SlotVector& scratch, Solve solve) {
  scratch.make_room(factors.slot_count());
  switch (tracking) {
    case Tracking::none: return solve(Substitution<Tracking::none>(factors, scratch));
    case Tracking::marks: return solve(Substitution<Tracking::marks>(factors, scratch));
    default: return solve(Substitution<Tracking::summary>(factors, scratch));
  }
}

}  // namespace

SolveCost solve_forward(Factors& factors, SolvePlan plan, SlotVector& scratch, WorkVector& x,
                        Buffer<PackedEntry>* spike) {
  SolveCost cost = dispatch(factors, plan.first, scratch,
                            [&](auto half) { return half.start_forward(x, spike); });
  return cost +=
         dispatch(factors, plan.second, scratch, [&](auto half) { return half.finish_forward(x); });
}

SolveCost solve_backward(Factors& factors, SolvePlan plan, SlotVector& scratch, WorkVector& y,
                         Buffer<PackedEntry>* partial) {
  SolveCost cost = dispatch(factors, plan.first, scratch,
                            [&](auto half) { return half.start_backward(y, partial); });
  return cost += dispatch(factors, plan.second, scratch,
                          [&](auto half) { return half.finish_backward(y); });
}

}  // namespace foothold::lp
