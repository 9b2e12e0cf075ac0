#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "explain/proof_support.hpp"
#include "explain/subsystem.hpp"
#include "foothold/lp/simplex.hpp"

namespace foothold::iis {

struct Ruling {
  enum class Kind : std::uint8_t {
    infeasible,  ///< Proved.
    feasible,    ///< The point has passed the verifier.
    unfinished,  ///< More effort may decide it.
    failed,      ///< Numerical trouble.
  };

  Kind kind = Kind::unfinished;
  std::vector<double> point{};
  std::optional<RaySupport> ray{};  ///< If the relaxation is infeasible.
  bool relaxation_is_feasible = false;

  [[nodiscard]] bool is_decided() const {
    return kind == Kind::infeasible || kind == Kind::feasible;
  }
};

/// Decides whether parts of a subsystem are feasible: by one warm simplex on the relaxation, and
/// where that does not settle it, by a solve.
class Judge {
 public:
  /// The subsystem must outlive this.
  Judge(const Subsystem& system, std::uint64_t seed) : system_(system), seed_(seed) {}

  /// For the subsystem without `left_out`. The simplex and the solve each get `effort`.
  [[nodiscard]] Ruling decide(std::span<const Member> left_out, Work effort, Budget& budget);
  /// By the solve alone.
  [[nodiscard]] Ruling search(const mip::Model& trial, Work effort, Budget& budget);
  /// Call it when the subsystem has been compacted.
  void forget_basis();

  [[nodiscard]] std::int64_t iterations() const {
    return iterations_ + (simplex_ ? simplex_->iterations() : 0);
  }

 private:
  lp::Simplex& load(const lp::LinearProgram& program);
  Ruling relax(const mip::Model& trial, Budget& budget);
  Ruling search_unbounded(const mip::Model& trial, Work effort, Budget& budget);
  Ruling search_in_boxes(const mip::Model& trial, Budget& budget);
  Ruling search_by_cases(mip::Model trial, Budget& budget);

  const Subsystem& system_;
  std::uint64_t seed_;
  std::optional<lp::Simplex> simplex_;
  /// Where presolve is quicker than the simplex, the simplex gets no more work than a solve took.
  Work simplex_effort_ = kUnlimitedWork;
  std::int64_t iterations_ = 0;
};

}  // namespace foothold::iis
