#pragma once

#include "portfolio/catalog.hpp"
#include "portfolio/ledger.hpp"

namespace foothold::heuristics {

/// What all searches of one solve work with.
struct Stage {
  const mip::Model& original;
  const Catalog& catalog;
  const Options& options;
  SolutionPool& pool;
  Reporter& reporter;
  Ledger& ledger;
  Migration* migration = nullptr;
};

}  // namespace foothold::heuristics
