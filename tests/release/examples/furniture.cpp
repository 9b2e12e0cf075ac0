// How many chairs and tables earn the most from 400 boards and 450 hours?

#include <foothold/heuristics/solve.hpp>
#include <foothold/mip/model_builder.hpp>
#include <iostream>

int main() {
  foothold::mip::ModelBuilder plan(foothold::mip::Sense::maximize);
  const int chairs = plan.add_column({.cost = 45, .integer = true});
  const int tables = plan.add_column({.cost = 80, .integer = true});
  plan.add_row({{chairs, 5}, {tables, 20}}, {.upper = 400, .name = "boards"});
  plan.add_row({{chairs, 10}, {tables, 15}}, {.upper = 450, .name = "hours"});

  const foothold::Result result = foothold::solve(plan.model(), {}, {.seconds = 10});
  if (!result.objective) return 1;
  std::cout << to_string(result.status) << ": " << result.point[chairs] << " chairs and "
            << result.point[tables] << " tables earn " << *result.objective << '\n';
}
