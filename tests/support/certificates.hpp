#pragma once

#include <span>
#include <string>

#include "foothold/lp/linear_program.hpp"

/// Checks of an LP's answers from first principles. Each returns the first fault, or "" if none.
namespace foothold::test {

std::string feasibility_fault(const lp::LinearProgram& program, std::span<const double> point);

/// Feasibility, d = c − Aᵀy, the signs of y and d with complementary slackness, and the objective.
std::string optimality_fault(const lp::LinearProgram& program, const lp::Solution& solution);

/// As many basic variables as rows, with zero multipliers; the others where their status says.
std::string basis_fault(const lp::LinearProgram& program, const lp::Solution& solution);

/// Farkas' lemma, as Simplex::infeasibility_ray states it.
std::string infeasibility_ray_fault(const lp::LinearProgram& program, std::span<const double> ray);

std::string unbounded_ray_fault(const lp::LinearProgram& program, std::span<const double> ray);

}  // namespace foothold::test
