// Files of models and solutions.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "arguments.hpp"
#include "foothold/io/model_file.hpp"
#include "foothold/io/solution_file.hpp"
#include "foothold/mip/verifier.hpp"
#include "handle.hpp"

namespace foothold::c {
namespace {

/// Adds each warning to `lines`, and logs it.
io::WarningHandler warnings_for(const foothold_solver& solver, std::string& lines) {
  return [&solver, &lines](const std::string& line) {
    lines += line + '\n';
    if (solver.options.on_log) solver.options.on_log(LogLevel::warning, line);
  };
}

foothold_code read_into(foothold_solver* solver, const char* path,
                        std::optional<mip::Sense> sense) {
  return guarded(solver, [&] {
    Budget unlimited;
    std::string lines;
    mip::ModelBuilder model(
        io::read_model(not_null(path, "path"), unlimited, warnings_for(*solver, lines), sense)
            .value());
    replace_model(*solver, std::move(model), std::move(lines));
  });
}

}  // namespace
}  // namespace foothold::c

using namespace foothold;
using namespace foothold::c;

foothold_code foothold_read_model(foothold_solver* solver, const char* path) {
  return read_into(solver, path, std::nullopt);
}

foothold_code foothold_read_model_with_sense(foothold_solver* solver, const char* path,
                                             int maximize) {
  return read_into(solver, path, sense_for(maximize));
}

foothold_code foothold_write_model(foothold_solver* solver, const char* path) {
  return guarded(solver, [&] {
    const mip::Model& model = solver->model.model();
    std::string lines;
    for (const std::string& line : model.warnings) lines += line + '\n';
    io::write_model(not_null(path, "path"), model, warnings_for(*solver, lines));
    solver->warnings = std::move(lines);
  });
}

const char* foothold_warnings(const foothold_solver* solver) {
  return solver == nullptr ? "" : solver->warnings.c_str();
}

foothold_code foothold_write_solution(foothold_solver* solver, const char* path) {
  return guarded(solver, [&] {
    const Solved& solved = with_solution(*solver);
    const std::vector<double>& point = solved.result.point;
    const mip::Model& model = solver->model.model();
    if (size_of(point) != model.column_count()) {
      refuse("columns were added or removed since the last solve; solve again");
    }
    const mip::Verdict verdict = mip::verify(model, point);
    // For its own model it has been verified, within the tolerance of that solve.
    if (solved.has_model_changed && !verdict.feasible()) {
      refuse("the last solution violates the changed model; solve again");
    }
    io::write_solution(not_null(path, "path"), model, point, verdict.objective);
  });
}
