#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "foothold/lp/simplex.hpp"
#include "presolve/lp_presolve.hpp"
#include "solve/assisted_simplex.hpp"

namespace foothold::lp {

/// Solves a program in slices, with more means as it takes longer: the dual method
/// alone, then presolve if that removes much, and an AssistedSimplex. Every verdict is that of a
/// Simplex of the program itself.
class SlicedSolve {
 public:
  /// An iterate of the interior point method.
  struct Estimate {
    std::vector<double> values;
    std::vector<double> reduced_costs;  ///< Empty if it comes from a presolved program.
  };

  /// The program must outlive this. The dual method gets `head_start` alone.
  SlicedSolve(const LinearProgram& program, const SimplexOptions& options, Work head_start)
      : program_(program), options_(options), head_start_(head_start) {}

  /// Before the first `solve`: the head start is spent from this basis.
  void start_from(const Basis& basis);

  /// After `interrupted`, solving again resumes. Presolve may overdraw the budget's work.
  Status solve(Budget& budget);

  /// Presolve has found it infeasible or unbounded. The simplex goes on to a verdict of its own.
  [[nodiscard]] bool seems_to_lack_optimum() const { return seems_to_lack_optimum_; }
  /// The relative error of the present estimate; infinite if there is none.
  [[nodiscard]] double estimate_error() const;
  [[nodiscard]] Estimate estimate() const;
  /// Once the solve has ended: the Simplex with the verdict.
  [[nodiscard]] Simplex& simplex() { return simplex_; }
  [[nodiscard]] std::int64_t iterations() const;

 private:
  enum class Stage : std::uint8_t { start, alone, assisted, cleaning_up };

  /// True if it removes enough. The assisted solve of what is left has then begun.
  bool try_presolve(Budget& budget);
  void end_presolved(Status status);
  void replace_simplex(const LinearProgram& program);

  const LinearProgram& program_;
  SimplexOptions options_;
  Work head_start_;
  Work spent_alone_ = 0;
  std::optional<Presolved> presolved_;
  Simplex simplex_{LinearProgram()};  // Of the presolved program while there is one.
  std::optional<AssistedSimplex> assisted_;
  Stage stage_ = Stage::start;
  bool seems_to_lack_optimum_ = false;
  std::int64_t iterations_ = 0;
};

}  // namespace foothold::lp
