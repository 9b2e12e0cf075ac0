#pragma once

#include "cli/run/run.hpp"

namespace foothold::cli {

ExitCode solve_command(Run& run);
ExitCode relax_command(Run& run);  ///< `solve --relax`
ExitCode explain_command(Run& run);
ExitCode repair_command(Run& run);
ExitCode check_command(Run& run);
ExitCode convert_command(Run& run);
ExitCode list_command(Run& run);
ExitCode pivots_command(Run& run);
ExitCode center_command(Run& run);

}  // namespace foothold::cli
