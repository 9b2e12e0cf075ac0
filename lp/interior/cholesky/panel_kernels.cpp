// The vector tiles are written as a·b + c, and want it fused where the processor can.
#if defined(__clang__)
#pragma clang fp contract(fast)
#elif defined(__GNUC__)
#pragma GCC optimize("fp-contract=fast")
#endif

#include "interior/cholesky/panel_kernels.hpp"

#include <Eigen/Core>

#include "interior/cholesky/panel_tiles.hpp"

namespace foothold::lp {
namespace {

/// Eigen vectorizes this for whatever the compiler's baseline is.
struct PlainTile {
  static constexpr Index kRows = 6;

  static void multiply(Index depth, const double* left, const double* right, double* product) {
    using Product = Eigen::Matrix<double, kRows, tiles::kColumns>;
    using Left = Eigen::Map<const Eigen::Matrix<double, kRows, 1>>;
    using Right = Eigen::Map<const Eigen::Matrix<double, 1, tiles::kColumns>>;
    Product sum = Product::Zero();
    for (Index k = 0; k < depth; ++k) {
      sum.noalias() += Left(left + k * kRows) * Right(right + k * tiles::kColumns);
    }
    Product::Map(product) = sum;
  }
};

#ifdef FOOTHOLD_X86_KERNELS
// `flatten` compiles the templates into these functions, with their instructions, so no shared
// instance ever holds an instruction that the processor may lack.

[[gnu::flatten]] FOOTHOLD_TARGET_AVX2 void update_avx2(const PanelUpdate& task, double* scratch) {
  tiles::update<tiles::VectorTile<4>>(task, scratch);
}
[[gnu::flatten]] FOOTHOLD_TARGET_AVX2 void divide_avx2(const PanelDivision& task, double* scratch) {
  tiles::divide<tiles::VectorTile<4>>(task, scratch);
}
[[gnu::flatten]] FOOTHOLD_TARGET_AVX512 void update_avx512(const PanelUpdate& task,
                                                           double* scratch) {
  tiles::update<tiles::VectorTile<8>>(task, scratch);
}
[[gnu::flatten]] FOOTHOLD_TARGET_AVX512 void divide_avx512(const PanelDivision& task,
                                                           double* scratch) {
  tiles::divide<tiles::VectorTile<8>>(task, scratch);
}
#endif

}  // namespace

PanelKernels panel_kernels([[maybe_unused]] InstructionSet instructions) {
#ifdef FOOTHOLD_X86_KERNELS
  if (instructions == InstructionSet::avx512) return {update_avx512, divide_avx512};
  if (instructions == InstructionSet::avx2) return {update_avx2, divide_avx2};
#endif
  return {tiles::update<PlainTile>, tiles::divide<PlainTile>};
}

}  // namespace foothold::lp
