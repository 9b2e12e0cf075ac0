#pragma once

#include <cmath>
#include <vector>

#include "factor/storage/triangle.hpp"

namespace foothold::lp {

/// The entries of two vectors in one slot. A solve for both takes one vector instruction where a
/// solve for one takes a scalar instruction, and shares all indices and branches.
struct alignas(16) ValuePair {
  double first = 0;
  double second = 0;

  friend ValuePair operator+(ValuePair a, ValuePair b) {
    return {a.first + b.first, a.second + b.second};
  }
  friend ValuePair operator-(ValuePair a, ValuePair b) {
    return {a.first - b.first, a.second - b.second};
  }
  friend ValuePair operator*(ValuePair a, double factor) {
    return {a.first * factor, a.second * factor};
  }
};

inline double magnitude(double value) { return std::abs(value); }
inline double magnitude(ValuePair pair) { return std::abs(pair.first) + std::abs(pair.second); }
inline double first_of(double value) { return value; }
inline double first_of(ValuePair pair) { return pair.first; }

/// The vector that a solve works on, numbered by slot. It is all zero between solves.
template <class Value>
struct SlotVector {
  std::vector<Value> values;
  std::vector<Word> marks;    ///< One bit for each slot that may be nonzero.
  std::vector<Word> summary;  ///< One bit for each word of `marks` that may be nonzero.

  void make_room(Slot slots) {
    if (slots <= size_of(values)) return;
    values.resize(slots + slots / 8 + kWordBits);
    marks.resize(words_for(size_of(values)));
    summary.resize(words_for(size_of(marks)));
  }
};

}  // namespace foothold::lp
