#include "factor/triangular_solves.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace foothold::lp {
namespace {

using enum Direction;

/// One solve. Every triangle is applied by scattering its lists, so that zeros cost nothing.
template <Tracking kTracking>
class Substitution {
 public:
  Substitution(const Factors& factors, SlotVector& scratch)
      : factors_(factors),
        values_(scratch.values.data()),
        marks_(scratch.marks.data()),
        summary_(scratch.summary.data()),
        updates_{factors.dimension, factors.slot_count()} {}

  [[gnu::flatten]] SolveCost forward(WorkVector& x, Buffer<PackedEntry>* spike) {
    load(x, factors_.slot_of_row);
    apply<up>(factors_.lower_columns, factors_.has_lower_column,
              {factors_.lower_begin, factors_.dimension});
    const Work before_etas = ticks_;
    apply_etas();
    Work of_updates = ticks_ - before_etas;
    if (spike != nullptr) keep_spike(*spike);

    const Work before_spikes = ticks_;
    substitute_upper_columns(updates_, x);
    of_updates += ticks_ - before_spikes;
    substitute_upper_columns({factors_.slack_end, factors_.dimension}, x);
    unload<true>({0, factors_.slack_end}, x);
    return finish(of_updates);
  }

  [[gnu::flatten]] SolveCost backward(WorkVector& y, Buffer<PackedEntry>* partial) {
    const Slot first = load(y, factors_.slot_of_position);
    const Work before_upper = ticks_;
    substitute_upper_rows({first, updates_.end}, partial);
    // The spikes' entries are spread over the rows, and get their share of the cost.
    const Index entries = factors_.upper_columns.items.size();
    const Index added = entries - factors_.upper_columns.starts[factors_.dimension];
    Work of_updates = (ticks_ - before_upper) * added / (entries + updates_.end + 1);

    const Work before_etas = ticks_;
    for_each_slot<down>(updates_, [&](Slot slot) {
      const double value = std::exchange(values_[slot], 0.0);
      if (std::abs(value) > kDropTolerance) subtract(factors_.lower_rows[slot], value);
    });
    of_updates += ticks_ - before_etas;
    apply<down>(factors_.lower_rows, factors_.has_lower_row,
                {factors_.lower_begin, factors_.dimension});
    unload<false>({0, factors_.dimension}, y);
    return finish(of_updates);
  }

 private:
  // Time is counted in ticks of about one multiplication and addition.
  static constexpr Work kTicksPerWork = 3;
  static constexpr Work kTicksPerList = 10;
  static constexpr Work kTicksPerSlot = kTracking == Tracking::none ? 1 : 3;
  static constexpr Work kTicksPerSolve = 60;

  void mark(Slot slot) {
    if constexpr (kTracking != Tracking::none) marks_[word_of(slot)] |= mask_of(slot);
    if constexpr (kTracking == Tracking::summary) {
      summary_[word_of(word_of(slot))] |= mask_of(word_of(slot));
    }
  }

  /// Visits the words of marks over a range that is not empty; it may skip those that are zero.
  template <Direction kDirection, class Visit>
  void for_each_word(Range range, Visit visit) {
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

  /// Visits the slots that may be nonzero, including those that a visit fills further on.
  template <Direction kDirection, class Visit>
  void for_each_slot(Range range, Visit visit) {
    if constexpr (kTracking == Tracking::none) {
      for_each_index<kDirection>(range, visit);
      ticks_ += kTicksPerSlot * range.size();
    } else if (range.size() > 0) {
      for_each_word<kDirection>(range, [&](Index word) {
        for_each_bit<kDirection>(marks_[word], word, range.mask(word), [&](Slot slot) {
          visit(slot);
          ticks_ += kTicksPerSlot;
        });
      });
    }
  }

  /// The same for visits that fill no slot, which need not wait for each other.
  template <class Visit>
  void for_each_settled_slot(Range range, Visit visit) {
    if constexpr (kTracking == Tracking::none) {
      for_each_slot<up>(range, visit);
    } else if (range.size() > 0) {
      for_each_word<up>(range, [&](Index word) {
        for (Word left = marks_[word] & range.mask(word); left != 0; left &= left - 1) {
          visit(word * kWordBits + std::countr_zero(left));
          ticks_ += kTicksPerSlot;
        }
      });
    }
  }

  void subtract(std::span<const PackedEntry> list, double factor) {
    for (const PackedEntry& entry : list) {
      const Slot slot = entry.index;
      values_[slot] -= factor * entry.value;
      mark(slot);
    }
    ticks_ += kTicksPerList + size_of(list);
  }

  /// Substitution with a unit triangle, whose lists are empty outside the set `nonempty`.
  template <Direction kDirection, class Lists>
  void apply(const Lists& lists, const std::vector<Word>& nonempty, Range range) {
    if (range.size() == 0) return;
    for_each_word<kDirection>(range, [&](Index word) {
      const Word& marked = kTracking == Tracking::none ? kAllBits : marks_[word];
      for_each_bit<kDirection>(marked, word, nonempty[word] & range.mask(word), [&](Slot slot) {
        const double value = values_[slot];
        if (std::abs(value) > kDropTolerance) subtract(lists[slot], value);
        ticks_ += kTicksPerSlot;
      });
    });
  }

  /// R has few rows and many short columns, so a dense vector takes it by rows.
  void apply_etas() {
    if constexpr (kTracking == Tracking::none) {
      for (Slot slot = updates_.begin; slot < updates_.end; ++slot) {
        values_[slot] = -dot(factors_.lower_rows[slot]);
      }
    } else if (updates_.size() > 0) {
      apply<up>(factors_.eta_columns, factors_.has_eta_column, {0, updates_.end});
    }
  }

  double dot(std::span<const PackedEntry> list) {
    double even = 0;
    double odd = 0;
    std::size_t k = 0;
    for (; k + 1 < list.size(); k += 2) {
      even += list[k].value * values_[list[k].index];
      odd += list[k + 1].value * values_[list[k + 1].index];
    }
    if (k < list.size()) even += list[k].value * values_[list[k].index];
    ticks_ += kTicksPerList + size_of(list);
    return even + odd;
  }

  /// Whether a value is more than noise, both before and after the division by its pivot.
  static bool counts(double value, double quotient) {
    return std::min(std::abs(value), std::abs(quotient)) > kDropTolerance;
  }

  void substitute_upper_columns(Range range, WorkVector& x) {
    const double* const inverse_pivots = factors_.inverse_pivots.data();
    Index* listed = x.indices.data() + x.count;
    for_each_slot<down>(range, [&](Slot slot) {
      const double value = std::exchange(values_[slot], 0.0);
      const double quotient = value * inverse_pivots[slot];
      if (!counts(value, quotient)) return;
      const Row position = factors_.row_of_slot[slot];
      x.values[position] = quotient;
      *listed++ = position;
      subtract(factors_.upper_columns[slot], quotient);
    });
    x.count = static_cast<Index>(listed - x.indices.data());
  }

  void substitute_upper_rows(Range range, Buffer<PackedEntry>* partial) {
    const double* const inverse_pivots = factors_.inverse_pivots.data();
    if (partial != nullptr) partial->clear();
    PackedEntry* kept = partial != nullptr ? partial->open(range.size()) : nullptr;
    for_each_slot<up>(range, [&](Slot slot) {
      const double value = std::exchange(values_[slot], 0.0);
      const double quotient = value * inverse_pivots[slot];
      if (!counts(value, quotient)) return;
      values_[slot] = quotient;
      if (kept != nullptr) *kept++ = {slot, quotient};
      subtract(factors_.upper_rows[slot], quotient);
    });
    if (partial != nullptr) partial->close(kept);
  }

  /// It may list retired slots.
  void keep_spike(Buffer<PackedEntry>& spike) {
    spike.clear();
    PackedEntry* kept = spike.open(updates_.end);
    for_each_settled_slot({0, updates_.end}, [&](Slot slot) {
      const double value = values_[slot];
      *kept = {slot, value};
      kept += static_cast<int>(std::abs(value) > kDropTolerance);
    });
    spike.close(kept);
  }

  /// Moves `vector` here, leaving it zero. Returns the first slot that it fills.
  Slot load(WorkVector& vector, const std::vector<Slot>& slot_of) {
    Slot first = updates_.end;
    for (const Index index : vector.nonzeros()) {
      const Slot slot = slot_of[index];
      values_[slot] = std::exchange(vector.values[index], 0.0);
      mark(slot);
      first = std::min(first, slot);
    }
    ticks_ += 2 * Work{vector.count};
    vector.count = 0;
    return first;
  }

  /// Moves a range of slots to `vector`, without a branch on their values. With `kByPosition`,
  /// retired slots are left out, as their positions belong to later slots.
  template <bool kByPosition>
  void unload(Range range, WorkVector& vector) {
    double* const result = vector.values.data();
    const Row* const row_of_slot = factors_.row_of_slot.data();
    const double* const inverse_pivots = factors_.inverse_pivots.data();
    Index* const first = vector.indices.data() + vector.count;
    Index* last = first;
    for_each_settled_slot(range, [&](Slot slot) {
      const double value = kByPosition ? values_[slot] * inverse_pivots[slot] : values_[slot];
      *last = slot;
      last += static_cast<int>(std::abs(value) > kDropTolerance);
    });
    for (Index& index : std::span(first, last)) {
      const Slot slot = std::exchange(index, row_of_slot[index]);
      result[index] = values_[slot];
    }
    vector.count += static_cast<Index>(last - first);
    ticks_ += 2 * (last - first);
    for_each_settled_slot(range, [&](Slot slot) { values_[slot] = 0; });
  }

  SolveCost finish(Work ticks_of_updates) {
    if (kTracking != Tracking::none && updates_.end > 0) {
      const Range slots{0, updates_.end};
      for_each_word<up>(slots, [&](Index word) { marks_[word] = 0; });
      if (kTracking == Tracking::summary) std::fill_n(summary_, slots.words().words().end, 0);
    }
    return {(ticks_ + kTicksPerSolve) / kTicksPerWork, ticks_of_updates / kTicksPerWork};
  }

  const Factors& factors_;
  double* const values_;
  Word* const marks_;
  Word* const summary_;
  const Range updates_;  // The slots that updates have opened.
  Work ticks_ = 0;
};

template <class Solve>
SolveCost dispatch(const Factors& factors, Tracking tracking, SlotVector& scratch, Solve solve) {
  scratch.make_room(factors.slot_count());
  switch (tracking) {
    case Tracking::none: return solve(Substitution<Tracking::none>(factors, scratch));
    case Tracking::marks: return solve(Substitution<Tracking::marks>(factors, scratch));
    default: return solve(Substitution<Tracking::summary>(factors, scratch));
  }
}

}  // namespace

SolveCost solve_forward(const Factors& factors, Tracking tracking, SlotVector& scratch,
                        WorkVector& x, Buffer<PackedEntry>* spike) {
  return dispatch(factors, tracking, scratch, [&](auto solve) { return solve.forward(x, spike); });
}

SolveCost solve_backward(const Factors& factors, Tracking tracking, SlotVector& scratch,
                         WorkVector& y, Buffer<PackedEntry>* partial) {
  return dispatch(factors, tracking, scratch,
                  [&](auto solve) { return solve.backward(y, partial); });
}

}  // namespace foothold::lp
