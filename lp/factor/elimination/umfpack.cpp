#include "factor/elimination/umfpack.hpp"

#include "foothold/lp/simplex.hpp"

#ifdef FOOTHOLD_UMFPACK_LIBRARY

#include <dlfcn.h>
#include <umfpack.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "base/work_costs.hpp"
#include "base/work_vector.hpp"

namespace foothold::lp {
namespace {

struct Library {
  decltype(&umfpack_di_defaults) defaults;
  decltype(&umfpack_di_symbolic) symbolic;
  decltype(&umfpack_di_numeric) numeric;
  decltype(&umfpack_di_get_lunz) get_lunz;
  decltype(&umfpack_di_get_numeric) get_numeric;
  decltype(&umfpack_di_free_symbolic) free_symbolic;
  decltype(&umfpack_di_free_numeric) free_numeric;
};

std::optional<Library> load_library() {
  void* const handle = dlopen(FOOTHOLD_UMFPACK_LIBRARY, RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr) return std::nullopt;
  const auto find = [&]<class Function>(const char* name, Function& function) {
    function = reinterpret_cast<Function>(dlsym(handle, name));
    return function != nullptr;
  };
  Library found{};
  const bool complete =
      find("umfpack_di_defaults", found.defaults) && find("umfpack_di_symbolic", found.symbolic) &&
      find("umfpack_di_numeric", found.numeric) && find("umfpack_di_get_lunz", found.get_lunz) &&
      find("umfpack_di_get_numeric", found.get_numeric) &&
      find("umfpack_di_free_symbolic", found.free_symbolic) &&
      find("umfpack_di_free_numeric", found.free_numeric);
  return complete ? std::optional(found) : std::nullopt;
}

/// It is loaded on first use: with BLAS and LAPACK behind it, loading it at every start of the
/// process would take as long as solving a small LP.
const std::optional<Library>& library() {
  static const std::optional<Library> loaded = load_library();
  return loaded;
}

/// One of UMFPACK's opaque objects.
struct Object {
  explicit Object(void (*free_function)(void**)) : release(free_function) {}
  Object(const Object&) = delete;
  Object& operator=(const Object&) = delete;
  ~Object() { release(&handle); }

  void (*release)(void**);
  void* handle = nullptr;
};

SparseMatrix sorted_columns(const Kernel& kernel) {
  SparseMatrix columns;
  for (Column column = 0; column < kernel.columns.size(); ++column) {
    for (const PackedEntry entry : kernel.columns[column]) {
      columns.add_entry(entry.index, entry.value);
    }
    columns.close_vector();
  }
  return columns.transposed(kernel.row_count).transposed(columns.size());
}

SparseMatrix room_for(Index vectors, Index entries) {
  return {std::vector<Index>(vectors + 1), std::vector<Index>(entries),
          std::vector<double>(entries)};
}

/// Stores a triangle the other way and without its diagonal, numbered as the kernel is.
void convert(const SparseMatrix& triangle, const std::vector<Index>& kernel_index,
             EntryLists& result) {
  const SparseMatrix transposed = triangle.transposed(triangle.size());
  for (Index step = 0; step < transposed.size(); ++step) {
    PackedEntry* last = result.items.open(transposed[step].size());
    for (const auto [other, value] : transposed[step]) {
      if (other != step && std::abs(value) > kDropTolerance) *last++ = {kernel_index[other], value};
    }
    result.close_list(last);
  }
}

bool extract(const Library& umfpack, void* numeric, KernelFactors& factors) {
  Index lower_entries = 0;
  Index upper_entries = 0;
  Index size = 0;
  Index unused = 0;
  umfpack.get_lunz(&lower_entries, &upper_entries, &size, &unused, &unused, numeric);
  SparseMatrix lower_rows = room_for(size, lower_entries);
  SparseMatrix upper_columns = room_for(size, upper_entries);
  std::vector<Row> rows(size);
  std::vector<Column> columns(size);
  std::vector<double> pivots(size);
  const int status = umfpack.get_numeric(
      lower_rows.starts.data(), lower_rows.indices.data(), lower_rows.values.data(),
      upper_columns.starts.data(), upper_columns.indices.data(), upper_columns.values.data(),
      rows.data(), columns.data(), pivots.data(), nullptr, nullptr, numeric);
  const auto is_pivot = [](double value) { return std::abs(value) > kSingularTolerance; };
  if (status != UMFPACK_OK || !std::all_of(pivots.begin(), pivots.end(), is_pivot)) return false;

  factors.clear();
  for (Index k = 0; k < size; ++k) factors.steps.push_back({rows[k], columns[k], pivots[k]});
  convert(lower_rows, rows, factors.lower_columns);
  convert(upper_columns, columns, factors.upper_rows);
  return true;
}

}  // namespace

bool has_umfpack() { return library().has_value(); }

bool factorize_with_umfpack(const Kernel& kernel, double threshold, KernelFactors& factors,
                            Work& work) {
  const std::optional<Library>& umfpack = library();
  const Index size = kernel.row_count;
  if (!umfpack || kernel.columns.size() != size) return false;

  std::array<double, UMFPACK_CONTROL> control{};
  umfpack->defaults(control.data());
  control[UMFPACK_SCALE] = UMFPACK_SCALE_NONE;
  control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_UNSYMMETRIC;
  control[UMFPACK_PIVOT_TOLERANCE] = threshold;

  const auto [starts, rows, values] = sorted_columns(kernel);
  Object symbolic(umfpack->free_symbolic);
  Object numeric(umfpack->free_numeric);
  std::array<double, UMFPACK_INFO> info{};
  const bool factorized =
      umfpack->symbolic(size, size, starts.data(), rows.data(), values.data(), &symbolic.handle,
                        control.data(), info.data()) == UMFPACK_OK &&
      umfpack->numeric(starts.data(), rows.data(), values.data(), symbolic.handle, &numeric.handle,
                       control.data(), info.data()) == UMFPACK_OK;
  const double flops = std::max(info[UMFPACK_FLOPS], 0.0);  // It is −1 if unknown.
  work += work::kStart + (work::kAllocate + work::kLongSort) * size + work::kBuild * size_of(rows) +
          work::bulk(static_cast<Work>(flops));
  return factorized && extract(*umfpack, numeric.handle, factors);
}

}  // namespace foothold::lp

#else

namespace foothold::lp {

bool has_umfpack() { return false; }

bool factorize_with_umfpack(const Kernel& /*kernel*/, double /*threshold*/,
                            KernelFactors& /*factors*/, Work& /*work*/) {
  return false;
}

}  // namespace foothold::lp

#endif
