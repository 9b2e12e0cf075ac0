#pragma once

namespace foothold::cli {

enum class ExitCode : int { answered = 0, no_solution = 1, bad_input = 2, failure = 3 };

}  // namespace foothold::cli
