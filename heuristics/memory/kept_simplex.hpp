#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "foothold/lp/simplex.hpp"
#include "memory/descent.hpp"
#include "solve/assisted_simplex.hpp"
#include "solve/sliced_solve.hpp"

namespace foothold::heuristics {

/// A simplex that follows a linear program from solve to solve. Without a basis, it solves as the
/// root of a MIP does, with presolve and the interior point method where they pay.
class KeptSimplex {
 public:
  KeptSimplex() = default;
  KeptSimplex(const KeptSimplex& other)
      : simplex_(other.simplex_), scaled_size_(other.scaled_size_) {}
  KeptSimplex& operator=(const KeptSimplex&) = delete;

  /// Takes over the program's matrix. Where that is no cheaper than a new simplex, it drops its
  /// own.
  void follow(const Descent& descent, const lp::LinearProgram& program);
  void drop();

  /// Takes over the program's bounds and costs; its offset must be zero. The basis, which may be
  /// empty, serves if there is no simplex. The program must last until `end`.
  void begin(const lp::LinearProgram& program, const lp::Basis& basis, std::uint64_t seed,
             Budget& budget);
  /// After `interrupted`, solving again resumes. Any other verdict is confirmed.
  lp::Status solve(Budget& budget);
  /// A solve without a basis is under way, and its presolve has found no optimum.
  [[nodiscard]] bool seems_to_lack_optimum() const {
    return cold_ && cold_->solve.seems_to_lack_optimum();
  }
  /// Null until a solve without a basis has ended.
  [[nodiscard]] lp::Simplex* simplex() { return simplex_ ? &*simplex_ : nullptr; }
  /// Since `begin`.
  [[nodiscard]] std::int64_t iterations() const;
  void end() { assisted_.reset(); }

 private:
  /// It goes on after an interruption if the program is still the same.
  struct ColdSolve {
    ColdSolve(lp::LinearProgram given, std::uint64_t seed);

    lp::LinearProgram program;
    lp::SlicedSolve solve;
  };

  void add_new_columns(const lp::LinearProgram& program);
  void add_new_rows(const lp::LinearProgram& program);
  lp::Status solve_warm(Budget& budget);
  lp::Status solve_cold(Budget& budget);

  std::optional<lp::Simplex> simplex_;
  Work scaled_size_ = 0;  // Of the program for which its scale factors were chosen.
  std::unique_ptr<ColdSolve> cold_;

  // Of the present solve.
  const lp::LinearProgram* program_ = nullptr;
  std::unique_ptr<lp::AssistedSimplex> assisted_;
  Work spent_alone_ = 0;
  std::int64_t earlier_iterations_ = 0;
};

}  // namespace foothold::heuristics
