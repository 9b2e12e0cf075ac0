#pragma once

#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/infinite_bounds.hpp"
#include "builder/slots.hpp"

/// Checks of a builder's input. A `place` is a function that describes the row or column, so that
/// no text is made for valid input.
namespace foothold::mip::input {

[[noreturn]] inline void refuse(const std::string& place, const std::string& cause) {
  throw std::invalid_argument(place + " " + cause);
}

inline std::string place_of(const char* kind, Index index, const std::string& name = {}) {
  return std::string(kind).append(" ").append(name.empty() ? std::to_string(index) : name);
}

template <class Place>
void check_range(double lower, double upper, const Place& place) {
  if (std::isunordered(lower, upper)) refuse(place(), "has a bound that is NaN");
  if (lp::as_bound(lower) == kInfinity) refuse(place(), "has a lower bound of +infinity");
  if (lp::as_bound(upper) == -kInfinity) refuse(place(), "has an upper bound of -infinity");
}

template <class Place>
void check_cost(double cost, const Place& place) {
  if (!std::isfinite(cost)) refuse(place(), "has a cost that is not finite");
}

inline void check_index(Index index, Index count, const char* kind) {
  if (index >= 0 && index < count) return;
  refuse(place_of(kind, index), "is not one of the model's " + std::to_string(count));
}

inline void check_length(std::size_t length, const char* things, std::size_t count,
                         const char* owners) {
  if (length == count) return;
  throw std::invalid_argument("there are " + std::to_string(length) + " " + things + " for " +
                              std::to_string(count) + " " + owners);
}

/// A matrix must have a vector for each of the `count` rows or columns, or none.
inline void check_layout(const SparseMatrix& matrix, std::size_t count, const char* owners) {
  if (matrix.starts.empty() || matrix.starts.front() != 0 ||
      !std::is_sorted(matrix.starts.begin(), matrix.starts.end())) {
    refuse("the matrix's starts", "must begin with 0 and never decrease");
  }
  if (matrix.size() > 0) check_length(matrix.starts.size() - 1, "vectors", count, owners);
  const auto entry_count = static_cast<std::size_t>(matrix.nonzeros());
  check_length(matrix.indices.size(), "indices", entry_count, "entries of the matrix");
  check_length(matrix.values.size(), "values", entry_count, "entries of the matrix");
}

/// Appends the entries to `sums` as one vector by slot, with repeats added up and without zeros.
/// Their indices are rows or columns, as `kind` says. `positions` is all kNone, before and after.
template <class Entries, class Place, class NameOf>
void append_summed(const Entries& entries, const Slots& slots, const char* kind, const Place& place,
                   const NameOf& name_of, std::vector<Index>& positions, SparseMatrix& sums) {
  for (const auto [index, value] : entries) {
    if (index >= 0 && index < slots.count()) continue;
    refuse(place(), "refers to " + place_of(kind, index) + ", but there are " +
                        std::to_string(slots.count()) + " " + kind + "s");
  }
  if (size_of(positions) < slots.count()) positions.resize(slots.count(), kNone);
  const Index first = sums.nonzeros();
  sums.indices.resize(first + entries.size());
  sums.values.resize(first + entries.size());
  Index end = first;
  for (const auto [index, value] : entries) {
    if (positions[index] == kNone) {
      sums.indices[end] = index;
      positions[index] = end++;
    }
    sums.values[positions[index]] += value;
  }
  for (Index k = first; k < end; ++k) positions[sums.indices[k]] = kNone;

  Index kept_end = first;
  for (Index k = first; k < end; ++k) {
    if (!std::isfinite(sums.values[k])) {
      refuse(place(), "has a coefficient that is not finite in " +
                          place_of(kind, sums.indices[k], name_of(sums.indices[k])));
    }
    if (sums.values[k] == 0) continue;
    sums.indices[kept_end] = slots[sums.indices[k]];
    sums.values[kept_end++] = sums.values[k];
  }
  sums.indices.resize(kept_end);
  sums.values.resize(kept_end);
  sums.close_vector();
}

}  // namespace foothold::mip::input
