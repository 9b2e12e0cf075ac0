#pragma once

#include <sstream>
#include <string>

#include "base/random.hpp"

namespace foothold::test {

/// A market split with slacks: any choice is a solution, and no search proves the best one.
inline std::string endless_model() {
  Random random(1);
  std::ostringstream objective;
  std::ostringstream rows;
  std::ostringstream binaries;
  constexpr int kRows = 8;
  constexpr int kColumns = 60;
  for (int i = 0; i < kRows; ++i) {
    objective << " + over" << i << " + under" << i;
    for (int j = 0; j < kColumns; ++j) rows << " + " << random.below(100) << " x" << j;
    rows << " - over" << i << " + under" << i << " = " << 25 * kColumns << '\n';
  }
  for (int j = 0; j < kColumns; ++j) binaries << " x" << j;
  return "min\n" + objective.str() + "\nst\n" + rows.str() + "bin\n" + binaries.str() + "\nend\n";
}

}  // namespace foothold::test
