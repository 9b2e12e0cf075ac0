#include "cli/commands/commands.hpp"
#include "cli/output/console.hpp"
#include "foothold/io/model_file.hpp"

namespace foothold::cli {

ExitCode convert_command(Run& run) {
  const std::string& path = run.arguments.converted.value();
  const io::ModelFormat format = path == "-" ? io::ModelFormat() : io::format_named_by(path);
  const std::optional<io::OutputFile> output = run.open_output(path);
  const std::optional<std::string> content =
      run.read_model() ? io::format_model(run.model, format, run.budget, print_warning)
                       : std::nullopt;
  if (!content) {
    print_error("interrupted; " + path + " was not written");
    return ExitCode::failure;
  }
  output->write(*content);
  return ExitCode::answered;
}

}  // namespace foothold::cli
