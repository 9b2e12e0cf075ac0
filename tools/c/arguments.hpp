#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "foothold/lp/linear_program.hpp"
#include "foothold/mip/model.hpp"

// Checks the caller's pointers, counts and constants. All throw std::invalid_argument, and those
// that write do so only after their checks. `what` is the parameter's name in foothold.h.

namespace foothold::c {

[[noreturn]] void refuse(const std::string& cause);

template <class Value>
[[nodiscard]] Value* not_null(Value* pointer, const char* what) {
  if (pointer == nullptr) refuse(std::string("'") + what + "' is null");
  return pointer;
}

[[nodiscard]] inline std::string or_empty(const char* text) { return text == nullptr ? "" : text; }

void check_count(int32_t count, const char* what);
/// `kind` is "row", "column" or the like, of which there are `count`.
void check_index(Index index, Index count, const char* kind);
/// "the solution has 3 values, not 2".
void check_size(const char* owner, Index size, const char* things, int32_t count);

template <class Value>
[[nodiscard]] std::span<Value> array_of(int32_t count, Value* values, const char* what) {
  check_count(count, what);
  if (count == 0) return {};
  return {not_null(values, what), static_cast<std::size_t>(count)};
}

/// Some of `size` rows or columns, as `kind` says: the listed ones, or else the first `count`.
[[nodiscard]] std::vector<Index> chosen(int32_t count, const int32_t* list, Index size,
                                        const char* kind);

[[nodiscard]] std::vector<Entry> entries_of(int32_t count, const int32_t* indices,
                                            const double* values, const char* what);

[[nodiscard]] bool is_by_rows(int layout);

[[nodiscard]] inline mip::Sense sense_for(int maximize) {
  return maximize != 0 ? mip::Sense::maximize : mip::Sense::minimize;
}

/// For an output that may be null.
template <class Output, class Value>
void give(Output* output, const Value& value) {
  if (output != nullptr) *output = value;
}

/// All of them, to an array of just that length. `things` names them, as in `check_size`.
void give_all(std::span<const double> numbers, const char* things, int32_t count, double* output);

/// Where a sparse vector goes. Each pointer may be null.
struct EntryOutput {
  int32_t capacity;
  int32_t* count;
  int32_t* indices;
  double* values;

  void take(SparseView entries) const;
  void take(std::span<const Entry> entries) const;

 private:
  void check_room(Index size) const;
};

[[nodiscard]] lp::Basis basis_of(int32_t column_count, const int* columns, int32_t row_count,
                                 const int* rows);
void give_basis(const lp::Basis& basis, int32_t column_count, int* columns, int32_t row_count,
                int* rows);

}  // namespace foothold::c
