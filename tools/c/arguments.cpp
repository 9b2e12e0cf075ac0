#include "arguments.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "foothold/foothold.h"

namespace foothold::c {
namespace {

static_assert(FOOTHOLD_BASIC == static_cast<int>(lp::BasisStatus::basic) &&
              FOOTHOLD_AT_LOWER == static_cast<int>(lp::BasisStatus::at_lower) &&
              FOOTHOLD_AT_UPPER == static_cast<int>(lp::BasisStatus::at_upper) &&
              FOOTHOLD_BETWEEN == static_cast<int>(lp::BasisStatus::between));

std::vector<lp::BasisStatus> statuses_of(std::span<const int> given, const std::string& kind) {
  std::vector<lp::BasisStatus> statuses;
  statuses.reserve(given.size());
  for (const int status : given) {
    if (status < FOOTHOLD_BASIC || status > FOOTHOLD_BETWEEN) {
      refuse(kind + " " + std::to_string(statuses.size()) + " has the status " +
             std::to_string(status) + ", which is not from 0 to 3");
    }
    statuses.push_back(static_cast<lp::BasisStatus>(status));
  }
  return statuses;
}

}  // namespace

void refuse(const std::string& cause) { throw std::invalid_argument(cause); }

void check_count(int32_t count, const char* what) {
  if (count >= 0) return;
  refuse(std::string("the count of '") + what + "' is negative: " + std::to_string(count));
}

void check_index(Index index, Index count, const char* kind) {
  if (index >= 0 && index < count) return;
  refuse(std::string("there is no ") + kind + " " + std::to_string(index) + " among the " +
         std::to_string(count));
}

void check_size(const char* owner, Index size, const char* things, int32_t count) {
  if (size == count) return;
  refuse(std::string(owner) + " has " + std::to_string(size) + " " + things + ", not " +
         std::to_string(count));
}

std::vector<Index> chosen(int32_t count, const int32_t* list, Index size, const char* kind) {
  if (count < 0) check_count(count, (std::string(kind) + "s").c_str());
  if (list != nullptr) {
    for (Index k = 0; k < count; ++k) check_index(list[k], size, kind);
    return {list, list + count};
  }
  if (count > size) check_index(size, size, kind);
  std::vector<Index> first(count);
  std::iota(first.begin(), first.end(), 0);
  return first;
}

std::vector<Entry> entries_of(int32_t count, const int32_t* indices, const double* values,
                              const char* what) {
  const std::span given_indices = array_of(count, indices, what);
  const std::span given_values = array_of(count, values, "values");
  std::vector<Entry> entries(count);
  for (Index k = 0; k < count; ++k) entries[k] = {given_indices[k], given_values[k]};
  return entries;
}

bool is_by_rows(int layout) {
  if (layout != FOOTHOLD_BY_COLUMNS && layout != FOOTHOLD_BY_ROWS) {
    refuse("the layout is " + std::to_string(layout) +
           ", not FOOTHOLD_BY_COLUMNS or FOOTHOLD_BY_ROWS");
  }
  return layout == FOOTHOLD_BY_ROWS;
}

void give_all(std::span<const double> numbers, const char* things, int32_t count, double* output) {
  const std::span places = array_of(count, output, things);
  check_size("the solution", size_of(numbers), things, count);
  std::ranges::copy(numbers, places.begin());
}

void EntryOutput::check_room(Index size) const {
  if (capacity < 0) refuse("the capacity is negative: " + std::to_string(capacity));
  if (size <= capacity || (indices == nullptr && values == nullptr)) return;
  refuse("there are " + std::to_string(size) + " entries, but the capacity is " +
         std::to_string(capacity));
}

void EntryOutput::take(SparseView entries) const {
  check_room(entries.size());
  give(count, entries.size());
  if (indices != nullptr) std::copy_n(entries.indices, entries.size(), indices);
  if (values != nullptr) std::copy_n(entries.values, entries.size(), values);
}

void EntryOutput::take(std::span<const Entry> entries) const {
  check_room(size_of(entries));
  give(count, size_of(entries));
  if (indices != nullptr) std::ranges::transform(entries, indices, &Entry::index);
  if (values != nullptr) std::ranges::transform(entries, values, &Entry::value);
}

lp::Basis basis_of(int32_t column_count, const int* columns, int32_t row_count, const int* rows) {
  lp::Basis basis;
  basis.columns = statuses_of(array_of(column_count, columns, "columns"), "column");
  basis.rows = statuses_of(array_of(row_count, rows, "rows"), "row");
  return basis;
}

void give_basis(const lp::Basis& basis, int32_t column_count, int* columns, int32_t row_count,
                int* rows) {
  const std::span column_places = array_of(column_count, columns, "columns");
  const std::span row_places = array_of(row_count, rows, "rows");
  check_size("the basis", size_of(basis.columns), "columns", column_count);
  check_size("the basis", size_of(basis.rows), "rows", row_count);
  const auto as_int = [](lp::BasisStatus status) { return static_cast<int>(status); };
  std::ranges::transform(basis.columns, column_places.begin(), as_int);
  std::ranges::transform(basis.rows, row_places.begin(), as_int);
}

}  // namespace foothold::c
