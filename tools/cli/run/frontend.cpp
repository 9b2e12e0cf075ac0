#include "cli/run/frontend.hpp"

#include "cli/output/console.hpp"
#include "cli/run/run.hpp"
#include "foothold/io/model_file.hpp"

namespace foothold::cli {

std::optional<Arguments> Frontend::parse(int count, const char* const* words) {
  return parse_arguments(count, words);
}

std::optional<mip::Model> Frontend::read_model(Run& run) {
  return io::read_model(run.arguments.model, run.budget, print_warning, run.arguments.sense);
}

Result Frontend::solve(const Run& run, const Options& options, Budget& budget) {
  return foothold::solve(run.model, options, budget);
}

}  // namespace foothold::cli
