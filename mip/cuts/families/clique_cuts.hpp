#pragma once

#include "cuts/pool/cut_pool.hpp"
#include "knowledge/clique_table.hpp"

namespace foothold::mip {

/// Finds cliques of the conflict graph whose literals sum to more than one at the LP point, by
/// growing one greedily from each fractional literal, and extends them by literals at zero.
void separate_cliques(const Relaxation& relaxation, const CliqueTable& table, CutPool& pool,
                      Budget& budget);

}  // namespace foothold::mip
