#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "foothold/lp/simplex.hpp"
#include "interior/crossover.hpp"
#include "interior/interior_point.hpp"

namespace foothold::lp {

/// Finishes a slow solve by the dual simplex method, with help from the interior point method where
/// that is cheap. That method's cost is known once its rows are ordered; the simplex method's is
/// not. So the simplex method goes on until it has used a good part of that cost. Then the interior
/// point method and crossover give it a basis. Every verdict is the simplex method's.
class AssistedSimplex {
 public:
  /// `simplex` holds the program and has cost `spent` so far, by this method. Both must outlive
  /// this.
  AssistedSimplex(const LinearProgram& program, Simplex& simplex, Work spent,
                  Method method = Method::dual)
      : program_(program), simplex_(simplex), simplex_work_(spent), method_(method) {}

  /// After `interrupted`, solving again resumes.
  Status solve(Budget& budget);

  /// The interior point method, from its first iterate until crossover ends; otherwise null.
  [[nodiscard]] const InteriorPoint* interior() const {
    return interior_ && interior_->iterations() > 0 ? &*interior_ : nullptr;
  }
  /// Interior point iterations and crossover pivots.
  [[nodiscard]] std::int64_t iterations() const { return iterations_; }

 private:
  enum class Stage : std::uint8_t { ordering, waiting, interior, crossover, simplex };

  Status advance(Budget& budget);
  void follow_path(Budget& budget);
  void leave_it_to_simplex();

  const LinearProgram& program_;
  Simplex& simplex_;
  Work simplex_work_;
  Work patience_ = 0;  // The simplex method goes on until it has cost this much.
  Stage stage_ = Stage::ordering;
  Method method_;
  std::optional<NormalEquations> probe_;  // Of A itself, which is near enough for an estimate.
  std::vector<Index> order_;              // All that is kept of it.
  std::optional<InteriorPoint> interior_;
  std::unique_ptr<Crossover> crossover_;
  std::int64_t iterations_ = 0;
};

}  // namespace foothold::lp
