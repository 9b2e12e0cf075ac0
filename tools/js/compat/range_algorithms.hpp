#pragma once

#include <algorithm>
#include <functional>
#include <iterator>

/// The algorithms of std::ranges that foothold uses, on top of those for iterators.
namespace foothold::compat {

template <class Test, class Projection>
auto projected(Test& test, Projection& projection) {
  return
      [&](auto&&... items) -> bool { return std::invoke(test, std::invoke(projection, items)...); };
}

}  // namespace foothold::compat

#define FOOTHOLD_WHOLE(range) std::begin(range), std::end(range)

#define FOOTHOLD_TESTING(name)                                                              \
  template <class Range, class Test, class Projection = identity>                           \
  auto name(Range&& range, Test test, Projection projection = {}) {                         \
    return std::name(FOOTHOLD_WHOLE(range), foothold::compat::projected(test, projection)); \
  }

#define FOOTHOLD_COMPARING(name, Default)                                                      \
  template <class Range, class Compare = Default, class Projection = identity>                 \
  auto name(Range&& range, Compare compare = {}, Projection projection = {}) {                 \
    return std::name(FOOTHOLD_WHOLE(range), foothold::compat::projected(compare, projection)); \
  }

#define FOOTHOLD_SPLITTING(name)                                                                   \
  template <class Range, class Iterator, class Compare = std::less<>, class Projection = identity> \
  void name(Range&& range, Iterator middle, Compare compare = {}, Projection projection = {}) {    \
    std::name(std::begin(range), middle, std::end(range),                                          \
              foothold::compat::projected(compare, projection));                                   \
  }

#define FOOTHOLD_MATCHING(name)                                            \
  template <class First, class Second, class Same = std::equal_to<>>       \
  bool name(First&& first, Second&& second, Same same = {}) {              \
    return std::name(FOOTHOLD_WHOLE(first), FOOTHOLD_WHOLE(second), same); \
  }

#define FOOTHOLD_FORWARDING(name)                           \
  template <class Range, class... Arguments>                \
  auto name(Range&& range, const Arguments&... arguments) { \
    return std::name(FOOTHOLD_WHOLE(range), arguments...);  \
  }

namespace std::ranges {

FOOTHOLD_TESTING(all_of)
FOOTHOLD_TESTING(any_of)
FOOTHOLD_TESTING(count_if)
FOOTHOLD_TESTING(find_if)
FOOTHOLD_TESTING(find_if_not)
FOOTHOLD_TESTING(none_of)
FOOTHOLD_COMPARING(adjacent_find, std::equal_to<>)
FOOTHOLD_COMPARING(max_element, std::less<>)
FOOTHOLD_COMPARING(min_element, std::less<>)
FOOTHOLD_COMPARING(pop_heap, std::less<>)
FOOTHOLD_COMPARING(push_heap, std::less<>)
FOOTHOLD_COMPARING(sort, std::less<>)
FOOTHOLD_COMPARING(stable_sort, std::less<>)
FOOTHOLD_SPLITTING(nth_element)
FOOTHOLD_SPLITTING(partial_sort)
FOOTHOLD_MATCHING(equal)
FOOTHOLD_MATCHING(is_permutation)
FOOTHOLD_FORWARDING(copy)
FOOTHOLD_FORWARDING(fill)
FOOTHOLD_FORWARDING(replace)
FOOTHOLD_FORWARDING(replace_if)
FOOTHOLD_FORWARDING(reverse)

template <class Range, class Output, class Function>
Output transform(Range&& range, Output output, Function function) {
  return std::transform(FOOTHOLD_WHOLE(range), output,
                        [&](auto&& item) { return std::invoke(function, item); });
}

template <class First, class Second, class Output, class Function>
Output transform(First&& first, Second&& second, Output output, Function function) {
  const auto count = std::min(std::size(first), std::size(second));
  return std::transform(std::begin(first), std::begin(first) + count, std::begin(second), output,
                        function);
}

template <class First, class Second, class Output>
Output set_difference(First&& first, Second&& second, Output output) {
  return std::set_difference(FOOTHOLD_WHOLE(first), FOOTHOLD_WHOLE(second), output);
}

template <class First, class Second, class Same = std::equal_to<>, class Left, class Right>
bool equal(First&& first, Second&& second, Same same, Left left, Right right) {
  return ranges::equal(first, second,
                       [&](const auto& a, const auto& b) { return same(left(a), right(b)); });
}

template <class Range, class Value, class Projection = identity>
auto find(Range&& range, const Value& value, Projection projection = {}) {
  return ranges::find_if(
      range, [&](const auto& key) { return key == value; }, projection);
}

template <class Range, class Value, class Projection = identity>
auto count(Range&& range, const Value& value, Projection projection = {}) {
  return ranges::count_if(
      range, [&](const auto& key) { return key == value; }, projection);
}

template <class Range, class Compare = std::less<>, class Projection = identity>
auto max(Range&& range, Compare compare = {}, Projection projection = {}) {
  return *ranges::max_element(range, compare, projection);
}

template <class Range, class Compare = std::less<>, class Projection = identity>
auto min(Range&& range, Compare compare = {}, Projection projection = {}) {
  return *ranges::min_element(range, compare, projection);
}

template <class Iterator, class Compare = std::less<>, class Projection = identity>
bool is_sorted(Iterator first, Iterator last, Compare compare = {}, Projection projection = {}) {
  return std::is_sorted(first, last, foothold::compat::projected(compare, projection));
}

template <class Range, class Value, class Compare = std::less<>, class Projection = identity>
auto lower_bound(Range&& range, const Value& value, Compare compare = {},
                 Projection projection = {}) {
  return std::partition_point(FOOTHOLD_WHOLE(range), [&](const auto& item) {
    return compare(std::invoke(projection, item), value);
  });
}

template <class Range, class Value>
auto upper_bound(Range&& range, const Value& value) {
  return std::upper_bound(FOOTHOLD_WHOLE(range), value);
}

template <class Range, class Value, class Compare = std::less<>, class Projection = identity>
bool binary_search(Range&& range, const Value& value, Compare compare = {},
                   Projection projection = {}) {
  const auto at = ranges::lower_bound(range, value, compare, projection);
  return at != std::end(range) && !compare(value, std::invoke(projection, *at));
}

}  // namespace std::ranges

#undef FOOTHOLD_WHOLE
#undef FOOTHOLD_TESTING
#undef FOOTHOLD_COMPARING
#undef FOOTHOLD_SPLITTING
#undef FOOTHOLD_MATCHING
#undef FOOTHOLD_FORWARDING
