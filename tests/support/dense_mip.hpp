#pragma once

#include <string_view>
#include <utility>

#include "foothold/mip/model.hpp"
#include "support/random_lp.hpp"

namespace foothold::test {

/// A model over `relaxation`; `types` has an 'i' for each integer column and a 'c' for the others.
inline mip::Model with_types(lp::LinearProgram relaxation, std::string_view types) {
  mip::Model model;
  model.relaxation = std::move(relaxation);
  for (const char type : types) {
    model.column_types.push_back(type == 'i' ? mip::ColumnType::integer
                                             : mip::ColumnType::continuous);
  }
  return model;
}

}  // namespace foothold::test
