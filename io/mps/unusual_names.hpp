#pragma once

#include "mps/bounds.hpp"
#include "mps/columns.hpp"

namespace foothold::io {

/// Nothing declares an MPS column, so a character that does not show would split one in two, and a
/// comment whose star is indented would become one. Refuses both, unless a program wrote the file.
void check_unusual_names(const MpsColumns& columns, const MpsBounds& bounds, const Draft& draft,
                         Source& source, Budget& budget);

}  // namespace foothold::io
