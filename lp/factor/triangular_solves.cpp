#include "factor/triangular_solves.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <type_traits>
#include <utility>

#include "factor/substitution.hpp"

namespace foothold::lp {
namespace {

using enum Direction;

constexpr Work kTicksPerWork = 2;
constexpr Work kTicksPerHalf = 30;

/// Which of the basis's dimensions a vector runs over. One over the positions is divided by the
/// pivots on its way into the slots, or out of them.
enum class Over : std::uint8_t { rows, positions };

template <Over kOver>
const Slot* slots_of(const Factors& factors) {
  return (kOver == Over::rows ? factors.slot_of_row : factors.slot_of_position).data();
}

template <Over kOver, class Value>
Value divided(Value value, Slot slot, const Factors& factors) {
  return kOver == Over::rows ? value : value * factors.inverse_pivots[slot];
}

double& first_lane(double& value) { return value; }
double& first_lane(ValuePair& pair) { return pair.first; }

/// Moves `source` into the slots, leaving it zero.
template <Over kOver, class Vector>
void load(const Factors& factors, WorkVector& source, Vector& vector) {
  const Slot* const slots = slots_of<kOver>(factors);
  for (const Index index : source.nonzeros()) {
    const double value = std::exchange(source.values[index], 0.0);
    first_lane(vector.fill(slots[index])) = divided<kOver>(value, slots[index], factors);
  }
  vector.ticks += 2 * Work{source.count};
}

template <class Vector>
void keep(const Factors& factors, Vector& vector, Buffer<PackedEntry>& copy) {
  copy.clear();
  PackedEntry* kept = copy.open(factors.slot_count());
  vector.for_each_slot([&](Slot slot) {
    const double value = first_lane(vector[slot]);
    *kept = {slot, value};
    kept += static_cast<int>(std::abs(value) > kDropTolerance);
  });
  copy.close(kept);
}

// The two ways to move the slots to `result`, and their second lane, if any, to `second`. They have
// no branch on the values, leave the slots zero, and return about how many had been filled.

template <Over kOver, class Value>
Index unload(const Factors& factors, Substitution<Tracking::none, Value>& vector,
             WorkVector& result, double* second) {
  vector.for_each_slot([&](Slot slot) {
    Value value = divided<kOver>(vector[slot], slot, factors);
    first_lane(value) = std::abs(first_lane(value)) > kDropTolerance ? first_lane(value) : 0.0;
    vector[slot] = value;
  });
  const Slot* const slots = slots_of<kOver>(factors);
  double* const values = result.values.data();
  Index* last = result.indices.data();
  Index second_count = 0;
  for (Index index = 0, end = factors.row_count(); index < end; ++index) {
    const Value value = std::exchange(vector[slots[index]], {});
    const Word bits = std::bit_cast<Word>(first_of(value));
    values[index] = std::bit_cast<double>(bits);
    *last = index;
    last += static_cast<int>(bits != 0);
    if constexpr (std::is_same_v<Value, ValuePair>) {
      second[index] = value.second;
      second_count += static_cast<int>(std::abs(value.second) > kDropTolerance);
    }
  }
  vector.clear_marks();
  vector.ticks += 3 * Work{factors.dimension};
  result.count = static_cast<Index>(last - result.indices.data());
  return std::max(result.count, second_count);
}

template <Over kOver, Tracking kTracking, class Value>
Index unload(const Factors& factors, Substitution<kTracking, Value>& vector, WorkVector& result,
             double* second) {
  Index* last = result.indices.data();
  Index filled = 0;
  vector.for_each_slot([&](Slot slot) {
    const Value value = divided<kOver>(vector[slot], slot, factors);
    const int kept = static_cast<int>(std::abs(first_of(value)) > kDropTolerance);
    vector[slot] = value * kept;
    *last = slot;
    last += kept;
    filled += static_cast<int>(magnitude(value) > kDropTolerance);
  });
  for (Index& index : std::span(result.indices.data(), last)) {
    const Value value = std::exchange(vector[index], {});
    index = factors.row_of_slot[index];
    result.values[index] = first_of(value);
    if constexpr (std::is_same_v<Value, ValuePair>) second[index] = value.second;
  }
  vector.clear_marks();
  result.count = static_cast<Index>(last - result.indices.data());
  vector.ticks += 3 * Work{result.count};
  return filled;
}

template <Tracking kTracking, class Value, class Half>
[[gnu::flatten]] void run_half(const Factors& factors, SlotVector<Value>& scratch, Half half,
                               SolveCost& cost) {
  Substitution<kTracking, Value> vector(factors, scratch);
  half(vector);
  cost.total += (vector.ticks + kTicksPerHalf) / kTicksPerWork;
  cost.of_updates += vector.ticks_of_updates / kTicksPerWork;
}

/// Runs the two halves of a solve, each with its own tracking. The second returns what `unload`
/// does.
template <class Value, class First, class Second>
SolveCost run(const Factors& factors, SolvePlanner& planner, SlotVector<Value>& scratch,
              Index input_count, First first, Second second) {
  SolveCost cost;
  if (input_count == 0) return cost;
  scratch.make_room(factors.slot_count());
  const auto dispatch = [&](Tracking tracking, auto half) {
    switch (tracking) {
      case Tracking::none: return run_half<Tracking::none>(factors, scratch, half, cost);
      case Tracking::marks: return run_half<Tracking::marks>(factors, scratch, half, cost);
      case Tracking::summary: return run_half<Tracking::summary>(factors, scratch, half, cost);
    }
  };
  const SolvePlan plan = planner.plan(input_count, factors.dimension);
  Index filled = 0;
  dispatch(plan.first, first);
  dispatch(plan.second, [&](auto& vector) { filled = second(vector); });
  planner.learn(input_count, filled, factors.dimension);
  return cost;
}

template <class Value>
SolveCost forward(Factors& factors, SolvePlanner& planner, SlotVector<Value>& scratch,
                  WorkVector& x, Buffer<PackedEntry>* spike, const Companion* companion) {
  if (spike != nullptr) spike->clear();
  const auto lower = [&](auto& vector) {
    load<Over::rows>(factors, x, vector);
    if constexpr (std::is_same_v<Value, ValuePair>) {
      for (const Row row : companion->right_side.nonzeros()) {
        vector.fill(factors.slot_of_row[row]).second = companion->right_side[row];
      }
      vector.ticks += 2 * Work{companion->right_side.count};
    }
    vector.template substitute<up>(factors.lower_columns);
    vector.gather(factors.etas);
    if (spike != nullptr) keep(factors, vector, *spike);
  };
  const auto upper = [&](auto& vector) {
    vector.scatter(factors.spikes);
    vector.template substitute<down>(factors.upper_columns);
    double* const second = companion != nullptr ? companion->result.data() : nullptr;
    return unload<Over::positions>(factors, vector, x, second);
  };
  const Index input_count = x.count + (companion != nullptr ? companion->right_side.count : 0);
  return run(factors, planner, scratch, input_count, lower, upper);
}

}  // namespace

SolveCost solve_forward(Factors& factors, SolvePlanner& planner, SlotVector<double>& scratch,
                        WorkVector& x, Buffer<PackedEntry>* spike) {
  return forward(factors, planner, scratch, x, spike, nullptr);
}

SolveCost solve_forward(Factors& factors, SolvePlanner& planner, SlotVector<ValuePair>& scratch,
                        WorkVector& x, Buffer<PackedEntry>& spike, Companion companion) {
  return forward(factors, planner, scratch, x, &spike, &companion);
}

SolveCost solve_backward(Factors& factors, SolvePlanner& planner, SlotVector<double>& scratch,
                         WorkVector& y, Buffer<PackedEntry>* partial) {
  if (partial != nullptr) partial->clear();
  const auto upper = [&](auto& vector) {
    load<Over::positions>(factors, y, vector);
    vector.template substitute<up>(factors.upper_rows);
    if (factors.slot_count() > factors.dimension) {
      vector.clear(factors.retired, {0, factors.dimension});
      vector.gather(factors.spikes);
      vector.clear(factors.retired, {factors.dimension, factors.slot_count()});
    }
    if (partial != nullptr) keep(factors, vector, *partial);
  };
  const auto lower = [&](auto& vector) {
    vector.scatter(factors.etas);
    vector.template substitute<down>(factors.lower_rows);
    vector.clear(factors.rowless, {factors.rowless_begin, factors.slot_count()});
    return unload<Over::rows>(factors, vector, y, nullptr);
  };
  return run(factors, planner, scratch, y.count, upper, lower);
}

}  // namespace foothold::lp
