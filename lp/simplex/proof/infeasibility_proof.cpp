#include "simplex/proof/infeasibility_proof.hpp"

#include <algorithm>
#include <cmath>

namespace foothold::lp {
namespace {

// An entry of t this small against the largest multiplier is a zero with rounding errors.
constexpr double kNoiseEntry = 1e-11;
constexpr double kStrictNoiseEntry = 1e-15;
// The same for max tᵀz against the sizes of its terms.
constexpr double kNoiseMargin = 1e-12;
// Only a few roundings of those terms are forgiven: with a big M, more would be a gross violation.
constexpr double kForgivenNoise = 1e-15;
// Violations up to this many tolerances are forgiven, which is within what solution checks allow.
constexpr double kForgivenTolerances = 5;

/// The size of a column's value, or of the largest term in a logical's row.
double largest_term(const Tableau& tableau, Variable v) {
  const BasicSolution& z = tableau.solution();
  double largest = std::abs(z.value_of(v));
  if (v < tableau.column_count()) return largest;
  for (Column column = 0; column < tableau.column_count(); ++column) {
    for (const auto [row, entry] : tableau.program().columns()[column]) {
      if (row != v - tableau.column_count()) continue;
      largest = std::max(largest, std::abs(entry * z.value_of(column)));
    }
  }
  return largest;
}

}  // namespace

ProofVerdict judge_proof(Tableau& tableau, const WorkVector& y, double sign, Scrutiny scrutiny) {
  const ScaledProgram& program = tableau.program();
  const double noise = scrutiny == Scrutiny::strict ? kStrictNoiseEntry : kNoiseEntry;
  double largest = 0;
  for (const Row row : y.nonzeros()) largest = std::max(largest, std::abs(y[row]));
  RowProduct& combined = tableau.multiply(y, ActiveColumns::Scope::all);
  double maximum = 0;
  double size = 0;
  for (const Variable v : combined.nonzeros()) {
    const double entry = sign * combined[v];
    const double bound = entry > 0 ? program.upper(v) : program.lower(v);
    if (std::isinf(bound) && std::abs(entry) <= noise * largest) continue;
    maximum += entry * bound;
    size += std::abs(entry * bound);
  }
  tableau.count_work(work::kUpdate * combined.pass_work());
  if (std::isinf(size) || maximum > kNoiseMargin * size) return {};
  if (maximum < -kNoiseMargin * size) return {.is_sound = true};
  return {.noise = kForgivenNoise * size};
}

bool is_forgivable(const Tableau& tableau, Row row, double caller_tolerance,
                   const ProofVerdict& verdict) {
  const BasicSolution& z = tableau.solution();
  const Variable v = z.basic[row];
  const double value = z.basic_value[row];
  const double violation = std::abs(value - within(value, z.lower[v], z.upper[v]));
  const double scale = std::abs(tableau.program().scale(v));
  if (violation * std::max(1.0, scale) <= kForgivenTolerances * caller_tolerance) return true;
  return violation <= verdict.noise && violation <= kNoiseMargin * largest_term(tableau, v);
}

void forgive(Tableau& tableau, Row row) {
  BasicSolution& z = tableau.solution();
  const Variable v = z.basic[row];
  const double value = z.basic_value[row];
  tableau.program().stretch(v, value);
  z.set_bounds(v, std::min(z.lower[v], value), std::max(z.upper[v], value));
}

}  // namespace foothold::lp
