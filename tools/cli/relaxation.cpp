#include "relaxation.hpp"

#include <utility>

#include "console.hpp"
#include "delivery.hpp"
#include "solution/solution_text.hpp"

namespace foothold::cli {

Result checked_result(const mip::Model& relaxed, lp::Solution solution) {
  return report::checked_result(relaxed, std::move(solution), print_warning);
}

void save_point(const std::optional<io::OutputFile>& file, const mip::Model& model,
                const Result& result) {
  if (file && result.objective) {
    deliver_solution(*file, io::solution_text(model, result.point, *result.objective));
  }
}

}  // namespace foothold::cli
