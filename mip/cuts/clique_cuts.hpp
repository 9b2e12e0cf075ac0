#pragma once

#include <span>

#include "cuts/cut_pool.hpp"
#include "propagation/clique_table.hpp"

namespace foothold::mip {

/// Finds cliques of the conflict graph whose literals sum to more than one at the LP point, by
/// growing one greedily from each fractional literal, and extends them by literals at zero. The
/// graph is the union of the tables.
void separate_cliques(const Relaxation& relaxation, std::span<const CliqueTable* const> tables,
                      CutPool& pool, Budget& budget);

}  // namespace foothold::mip
