#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "cuts/families/aggregation.hpp"
#include "cuts/root_cuts.hpp"
#include "propagation/prober.hpp"

namespace foothold::mip {

/// All families of cuts, and how they share the work of a round.
class Separators {
 public:
  Separators(const Relaxation& relaxation, const Knowledge& knowledge, Domain& domain,
             const CutOptions& options, CutPool& pool);

  /// Offers the pool cuts against the relaxation's point, which is the simplex's optimum.
  void separate(lp::Simplex& simplex, Budget& budget);

  /// What its probing has found.
  [[nodiscard]] const Inequalities& implications() const { return implications_; }

 private:
  void start(Budget& budget);
  void probe(Budget& budget);
  void use(const Inequalities& implications, Budget& budget);
  void offer_inherited(Budget& budget);

  const Relaxation& relaxation_;
  const Knowledge& knowledge_;
  Domain& domain_;
  const CutOptions& options_;
  CutPool& pool_;
  VariableBounds bounds_;
  CliqueTable cliques_;
  Lessons lessons_;
  std::optional<Prober> prober_;
  std::vector<std::uint8_t> is_probed_;
  Inequalities implications_;
  SumSeparator sums_;
  RowAggregation aggregation_;
  Random random_;
};

}  // namespace foothold::mip
