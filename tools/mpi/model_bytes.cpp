#include "model_bytes.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace foothold::mpi {
namespace {

struct Packer {
  template <class Value>
  void copy(const Value* values, std::size_t count) {
    bytes.append(reinterpret_cast<const char*>(values), count * sizeof(Value));
  }
  template <class List>
  void length(const List& list) {
    const std::size_t size = list.size();
    copy(&size, 1);
  }

  std::string bytes;
};

struct Unpacker {
  template <class Value>
  void copy(Value* values, std::size_t count) {
    const std::size_t size = count * sizeof(Value);
    if (size > bytes.size()) throw std::runtime_error("the model from rank 0 is cut off");
    std::copy_n(bytes.data(), size, reinterpret_cast<char*>(values));
    bytes.remove_prefix(size);
  }
  template <class List>
  void length(List& list) {
    std::size_t size = 0;
    copy(&size, 1);
    list.resize(size);
  }

  std::string_view bytes;
};

/// One walk over the model serves both directions, so they cannot disagree.
template <class Mover, class Model, class Priorities>
void move_parts(Mover& mover, Model& model, Priorities& priorities) {
  const auto values = [&](auto&... each) { (mover.copy(&each, 1), ...); };
  const auto lists = [&](auto&... each) {
    ((mover.length(each), mover.copy(each.data(), each.size())), ...);
  };
  auto& program = model.relaxation;
  values(program.offset, model.sense);
  lists(program.columns.starts, program.columns.indices, program.columns.values, program.cost,
        program.column_lower, program.column_upper, program.row_lower, program.row_upper,
        model.column_types, priorities);
  mover.length(model.semi_continuous);
  for (auto& semi : model.semi_continuous) values(semi.column, semi.lower, semi.upper);
  mover.length(model.ordered_sets);
  for (auto& set : model.ordered_sets) {
    values(set.type);
    lists(set.columns);
  }
  mover.length(model.indicators);
  for (auto& row : model.indicators) {
    values(row.trigger, row.active_value, row.lower, row.upper);
    lists(row.entries.indices, row.entries.values);
  }
}

}  // namespace

std::string pack(const mip::Model& model, const std::vector<int>& priorities) {
  Packer packer;
  move_parts(packer, model, priorities);
  return std::move(packer.bytes);
}

mip::Model unpack(std::string_view bytes, std::vector<int>& priorities) {
  Unpacker unpacker{bytes};
  mip::Model model;
  move_parts(unpacker, model, priorities);
  return model;
}

}  // namespace foothold::mpi
