#include "foothold/mip/model.hpp"

namespace foothold::mip {

std::string Model::column_name(Column column) const {
  return column_names.empty() ? "x" + std::to_string(column) : column_names[column];
}

std::string Model::row_name(Row row) const {
  return row_names.empty() ? "r" + std::to_string(row) : row_names[row];
}

void Model::set_sense(Sense new_sense) {
  if (new_sense == sense) return;
  sense = new_sense;
  for (double& cost : relaxation.cost) cost = 0.0 - cost;
  relaxation.offset = 0.0 - relaxation.offset;
}

}  // namespace foothold::mip
