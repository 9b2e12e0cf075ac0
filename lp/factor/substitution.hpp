#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/work_vector.hpp"
#include "factor/slot_vector.hpp"
#include "factor/solve_plan.hpp"
#include "factor/storage/factors.hpp"
#include "foothold/lp/budget.hpp"

namespace foothold::lp {

/// Applies the parts of the factors to a SlotVector. Triangles are applied by scattering their
/// lists, which skips zeros.
template <Tracking kTracking, class Value>
class Substitution {
 public:
  static constexpr bool kDense = kTracking == Tracking::none;

  Substitution(const Factors& factors, SlotVector<Value>& vector)
      : values_(vector.values.data()),
        marks_(vector.marks.data()),
        summary_(vector.summary.data()),
        updates_{factors.dimension, factors.slot_count()} {}

  [[nodiscard]] Value& operator[](Slot slot) { return values_[slot]; }
  /// The entry of a slot that is about to become nonzero.
  [[nodiscard]] Value& fill(Slot slot) {
    if constexpr (!kDense) marks_[word_of(slot)] |= mask_of(slot);
    if constexpr (kTracking == Tracking::summary) {
      summary_[word_of(word_of(slot))] |= mask_of(word_of(slot));
    }
    return values_[slot];
  }

  template <Direction kDirection>
  void substitute(Triangle& triangle) {
    if constexpr (kDense) {
      sweep<kDirection>(triangle);
    } else {
      follow_marks<kDirection>(triangle.lists, triangle.nonempty, triangle.range);
    }
  }

  /// From the first update to the last, subtracts its vector's product from its slot.
  void gather(const Border& border) {
    if (updates_.size() == 0) return;
    const Work before = ticks;
    if constexpr (kDense) {
      for_each_update<Direction::up>(border, [&](Slot slot, std::span<const PackedEntry> vector) {
        values_[slot] = values_[slot] - dot(vector);
      });
    } else {
      follow_marks<Direction::up>(border.crossings, border.crossed, {0, updates_.end});
    }
    ticks_of_updates += ticks - before;
  }

  /// The transpose of `gather`.
  void scatter(const Border& border) {
    const Work before = ticks;
    for_each_update<Direction::down>(border, [&](Slot slot, std::span<const PackedEntry> vector) {
      subtract(vector, values_[slot]);
    });
    ticks_of_updates += ticks - before;
  }

  /// Zeroes the slots of a set, in the words of a range.
  void clear(const std::vector<Word>& slots, Range range) {
    for_each_word<Direction::up>(range, [&](Index word) {
      for_each_bit_of(slots[word] & marks(word), word, [&](Slot slot) { values_[slot] = {}; });
    });
  }

  /// Visits the slots that may be nonzero. The visits must not fill any.
  template <class Visit>
  void for_each_slot(Visit visit) {
    const Range slots{0, updates_.end};
    if constexpr (kDense) {
      for_each_index<Direction::up>(slots, visit);
      ticks += slots.size();
    } else {
      for_each_word<Direction::up>(slots, [&](Index word) {
        for_each_bit_of(marks_[word], word, [&](Slot slot) {
          visit(slot);
          ticks += kTicksPerMark;
        });
      });
    }
  }

  void clear_marks() {
    const Range slots{0, updates_.end};
    if constexpr (kTracking == Tracking::summary) {
      for_each_word<Direction::up>(slots, [&](Index word) { marks_[word] = 0; });
    } else {
      std::fill_n(marks_, slots.words().end, 0);
    }
    if constexpr (kTracking != Tracking::marks) std::fill_n(summary_, slots.words().words().end, 0);
  }

  // The time taken, in ticks of about one multiplication and addition.
  Work ticks = 0;
  Work ticks_of_updates = 0;

 private:
  static constexpr Work kTicksPerList = kDense ? 12 : 20;
  static constexpr Work kTicksPerMark = 4;

  [[nodiscard]] const Word& marks(Index word) const { return kDense ? kAllBits : marks_[word]; }

  /// Visits the words of marks over a range; it may skip those that are zero.
  template <Direction kDirection, class Visit>
  void for_each_word(Range range, Visit visit) {
    if (range.size() == 0) return;
    const Range words = range.words();
    if constexpr (kTracking == Tracking::summary) {
      for_each_index<kDirection>(words.words(), [&](Index group) {
        for_each_bit<kDirection>(summary_[group], group, words.mask(group), [&](Index word) {
          visit(word);
          ticks += kTicksPerMark;
        });
      });
    } else {
      for_each_index<kDirection>(words, visit);
      ticks += words.size();
    }
  }

  template <Direction kDirection, class Visit>
  void for_each_update(const Border& border, Visit visit) {
    for_each_word<kDirection>(updates_, [&](Index word) {
      for_each_bit<kDirection>(marks(word), word, border.in_force[word], [&](Slot slot) {
        visit(slot, border.vectors[slot - updates_.begin]);
      });
    });
  }

  /// Subtracts `factor` times a list, unless the factor is noise.
  void subtract(std::span<const PackedEntry> list, Value factor) {
    if (magnitude(factor) <= kDropTolerance) return;
    for (const PackedEntry& entry : list) {
      Value& target = fill(entry.index);
      target = target - factor * entry.value;
    }
    ticks += kTicksPerList + (kDense ? 2 : 3) * size_of(list) / 2;
  }

  /// Subtracts the lists of the marked slots in `nonempty`, including those marked on the way.
  template <Direction kDirection, class Lists>
  void follow_marks(const Lists& lists, const std::vector<Word>& nonempty, Range range) {
    for_each_word<kDirection>(range, [&](Index word) {
      for_each_bit<kDirection>(marks_[word], word, nonempty[word],
                               [&](Slot slot) { subtract(lists[slot], values_[slot]); });
    });
  }

  /// Takes the long lists one by one, and all entries between two of them in one loop.
  template <Direction kDirection>
  void sweep(Triangle& triangle) {
    constexpr bool kUp = kDirection == Direction::up;
    if (!triangle.entries_are_indexed()) triangle.index_entries();
    const PackedEntry* const entries = triangle.lists.items.begin();
    const Slot* const owners = triangle.owners.begin();
    const auto run_through = [&](Range run) {
      for_each_index<kDirection>(run, [&](Index k) {
        Value& target = values_[entries[k].index];
        target = target - values_[owners[k]] * entries[k].value;
      });
      ticks += 3 * run.size() / 2;
    };
    Range left{0, triangle.lists.items.size()};
    for_each_index<kDirection>({0, triangle.long_lists.size()}, [&](Index k) {
      const Slot slot = triangle.long_lists[k];
      const Range before{left.begin, triangle.lists.starts[slot]};
      const Range after{triangle.lists.starts[slot + 1], left.end};
      run_through(kUp ? before : after);
      subtract(triangle.lists[slot], values_[slot]);
      left = kUp ? after : before;
    });
    run_through(left);
  }

  Value dot(std::span<const PackedEntry> list) {
    const auto term = [&](std::size_t k) { return values_[list[k].index] * list[k].value; };
    Value front{};
    Value back{};
    std::size_t k = 0;
    for (; k + 4 <= list.size(); k += 4) {
      front = front + (term(k) + term(k + 1));
      back = back + (term(k + 2) + term(k + 3));
    }
    for (; k < list.size(); ++k) front = front + term(k);
    ticks += kTicksPerList + size_of(list);
    return front + back;
  }

  Value* const values_;
  Word* const marks_;
  Word* const summary_;
  const Range updates_;  // The slots that updates have opened.
};

}  // namespace foothold::lp
