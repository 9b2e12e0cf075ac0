#include "mps/sections.hpp"

#include <array>

namespace foothold::io {
namespace {

struct Header {
  std::string_view keyword;
  MpsSection section;
};

// Lazy rows belong to the model, and user cuts are valid for it, so both are read as rows.
constexpr auto kHeaders = std::to_array<Header>({
    {"name", MpsSection::name},
    {"objsense", MpsSection::sense},
    {"objsens", MpsSection::sense},
    {"objname", MpsSection::objective_name},
    {"rows", MpsSection::rows},
    {"lazycons", MpsSection::rows},
    {"usercuts", MpsSection::rows},
    {"delayedrows", MpsSection::rows},
    {"modelcuts", MpsSection::rows},
    {"columns", MpsSection::columns},
    {"rhs", MpsSection::right_hand_sides},
    {"ranges", MpsSection::ranges},
    {"bounds", MpsSection::bounds},
    {"sos", MpsSection::sets},
    {"sets", MpsSection::sets},
    {"indicators", MpsSection::indicators},
    {"endata", MpsSection::end},
    {"quadobj", MpsSection::quadratic},
    {"qmatrix", MpsSection::quadratic},
    {"qsection", MpsSection::quadratic},
    {"qcmatrix", MpsSection::quadratic},
    {"csection", MpsSection::unsupported},
    {"gencons", MpsSection::unsupported},
    {"pwlobj", MpsSection::unsupported},
    {"pwlnam", MpsSection::unsupported},
    {"pwlcon", MpsSection::unsupported},
    {"scenarios", MpsSection::unsupported},
    {"branch", MpsSection::unsupported},
    {"refrow", MpsSection::unsupported},
    {"slpdata", MpsSection::unsupported},
});

/// Whether a header can have this many words. With more, it is data that is not indented and
/// starts with a name such as RHS.
bool may_be_header(MpsSection section, int words, MpsSection current) {
  const bool in_preamble = current < MpsSection::rows;
  if (section == MpsSection::name) return in_preamble;
  if (section >= MpsSection::quadratic) return words <= 2 || current != MpsSection::columns;
  return words <= 2 || (in_preamble && section < MpsSection::rows);
}

}  // namespace

bool is_mps_header_with_words(std::string_view word) {
  return spells_any(word, {"name", "objsense", "objname", "qsection", "qcmatrix", "csection"});
}

std::optional<MpsSection> section_named_by(const Line& line, MpsSection current) {
  for (const auto& [keyword, section] : kHeaders) {
    if (spells(line[0], keyword) && may_be_header(section, line.count, current)) return section;
  }
  return std::nullopt;
}

}  // namespace foothold::io
