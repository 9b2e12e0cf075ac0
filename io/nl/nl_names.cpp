#include "nl/nl_names.hpp"

#include <filesystem>
#include <system_error>
#include <vector>

#include "model/draft.hpp"
#include "system/path.hpp"
#include "text/name_table.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

/// One name a line. Up to `spare` more may follow the wanted ones.
std::vector<std::string> names_in(const Source& source, Index count, Index spare, Budget& budget) {
  std::vector<std::string> names;
  NameTable seen;
  Index lines = 0;
  for (std::string_view rest = trim(source.text()); !rest.empty(); ++lines) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    charge(budget, kWorkPerCopiedName + line.size());
    if (lines == count + spare) source.fail(line, "there are more names than the model needs");
    if (lines >= count) continue;
    const std::string_view name = trim(line);
    if (name.empty()) source.fail(line, "the name is empty");
    source.check_name(name);
    if (!seen.insert(name).second) source.fail(name, quote(name) + " is listed twice");
    names.emplace_back(name);
  }
  if (lines < count) source.fail(source.end(), "there are fewer names than the model needs");
  return names;
}

}  // namespace

void read_nl_names(const std::string& path, const NlHeader& header, mip::Model& model,
                   Budget& budget, const WarningHandler& warn) {
  std::filesystem::path file = to_path(path);
  if (file.extension() == ".gz" || file.extension() == ".bz2") file.replace_extension();
  if (file.extension() != ".nl") return;
  const auto read = [&](const char* ending, Index count, Index spare) -> std::vector<std::string> {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(file.replace_extension(ending), ignored)) return {};
    try {
      return names_in(Source(to_text(file), budget), count, spare, budget);
    } catch (const InputError& error) {
      if (warn) warn(std::string(error.what()) + "; these names are not used");
      return {};
    }
  };
  if (header.has_row_names) model.row_names = read(".row", header.rows, header.objectives);
  if (header.has_column_names) model.column_names = read(".col", header.columns, 0);
}

}  // namespace foothold::io
