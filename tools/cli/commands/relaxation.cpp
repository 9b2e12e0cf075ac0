#include "cli/commands/relaxation.hpp"

#include <utility>

#include "cli/output/console.hpp"

namespace foothold::cli {

Result checked_result(const mip::Model& relaxed, lp::Solution solution) {
  return report::checked_result(relaxed, std::move(solution), print_warning);
}

}  // namespace foothold::cli
