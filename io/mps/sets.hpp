#pragma once

#include "mps/columns.hpp"

namespace foothold::io {

/// A line of the SOS or SETS section. "S1|S2 [SOS] [name] [priority]" opens a set. "[set] column
/// weight", "[set] column:weight", "set column weight column weight" and "column" add to it.
void read_set_line(const Line& line, const MpsColumns& columns, Draft& draft, const Source& source);

}  // namespace foothold::io
