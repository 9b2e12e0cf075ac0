#pragma once

#include "factor/elimination/kernel.hpp"
#include "foothold/lp/budget.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::lp {

/// Eliminates a kernel with UMFPACK (Davis 2004), and adds what that cost to `work`. False, with
/// `factors` unchanged, if UMFPACK is absent or fails or the kernel is singular.
bool factorize_with_umfpack(const Kernel& kernel, double threshold, KernelFactors& factors,
                            Work& work);

}  // namespace foothold::lp
