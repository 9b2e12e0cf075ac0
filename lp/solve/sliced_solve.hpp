#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "presolve/lp_presolve.hpp"
#include "solve/assisted_simplex.hpp"

namespace foothold::lp {

/// Brings a Simplex to its end in slices, with more means as it takes longer: the dual method
/// alone, then presolve if that removes much, and an AssistedSimplex. Every verdict is that of the
/// given Simplex.
class SlicedSolve {
 public:
  /// An iterate of the interior point method.
  struct Estimate {
    std::vector<double> values;
    std::vector<double> reduced_costs;  ///< Empty if it comes from a presolved program.
  };

  /// `simplex` holds the program. Both must outlive this. The dual method gets `head_start` alone.
  SlicedSolve(const LinearProgram& program, Simplex& simplex, Work head_start)
      : program_(program), simplex_(simplex), head_start_(head_start) {}

  /// After `interrupted`, solving again resumes. Presolve may overdraw the budget's work.
  Status solve(Budget& budget);

  /// The relative error of the present estimate; infinite if there is none.
  [[nodiscard]] double estimate_error() const;
  [[nodiscard]] Estimate estimate() const;
  /// Those that the given Simplex does not count.
  [[nodiscard]] std::int64_t iterations() const;

 private:
  void begin_help(Budget& budget);
  void end_presolved(Status status);

  const LinearProgram& program_;
  Simplex& simplex_;
  Work head_start_;
  Work spent_alone_ = 0;
  std::optional<Presolved> presolved_;
  std::optional<Simplex> reduced_;  // Of the presolved program.
  std::optional<AssistedSimplex> assisted_;
  bool is_cleaning_up_ = false;
  std::int64_t iterations_ = 0;
};

}  // namespace foothold::lp
