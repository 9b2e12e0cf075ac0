#include <optional>
#include <utility>

#include "binding.hpp"
#include "foothold/io/basis_file.hpp"
#include "foothold/io/model_file.hpp"
#include "foothold/io/solution_file.hpp"
#include "foothold/mip/verifier.hpp"

namespace foothold::python {
namespace {

/// Appends to a list, with or without the GIL.
io::WarningHandler collect_in(nb::handle warnings) {
  return [warnings](const std::string& line) {
    const nb::gil_scoped_acquire acquire;
    warnings.attr("append")(to_str(line));
  };
}

/// `direction` is 1 to minimize, -1 to maximize, and 0 for the file's sense.
nb::object read_model(const Run& run, const nb::bytes& path, int direction, nb::handle warnings) {
  const std::string file = to_path(path);
  std::optional<mip::Sense> sense;
  if (direction != 0) sense = direction < 0 ? mip::Sense::maximize : mip::Sense::minimize;
  Budget budget(run.from_now());
  std::optional<mip::Model> model =
      without_gil([&] { return io::read_model(file, budget, collect_in(warnings), sense); });
  return model ? nb::cast(ModelData(std::move(*model))) : nb::none();
}

void write_model(const nb::bytes& path, ModelData& builder, nb::handle warnings) {
  const std::string file = to_path(path);
  const mip::Model model = builder.model();
  without_gil([&] { io::write_model(file, model, collect_in(warnings)); });
}

nb::object read_solution(const nb::bytes& path, ModelData& builder, nb::handle warnings) {
  return to_array(io::read_solution(to_path(path), builder.model(), collect_in(warnings)).point);
}

nb::tuple read_start(const nb::bytes& path, ModelData& builder, nb::handle warnings) {
  Budget unlimited;
  const SparseVector start =
      io::read_start(to_path(path), builder.model(), unlimited, collect_in(warnings)).value();
  return nb::make_tuple(to_array(start.indices), to_array(start.values));
}

void write_solution(const nb::bytes& path, ModelData& builder, const Array<double>& point) {
  const mip::Model& model = builder.model();
  io::write_solution(to_path(path), model, view(point), mip::verify(model, view(point)).objective);
}

nb::object read_basis(const nb::bytes& path, ModelData& builder) {
  Budget unlimited;
  return to_codes(io::read_basis(to_path(path), builder.model(), unlimited).value());
}

void write_basis(const nb::bytes& path, ModelData& builder, const Array<Index>& codes) {
  const mip::Model& model = builder.model();
  io::write_basis(to_path(path), model, to_basis(codes, model.column_count()));
}

}  // namespace

void bind_files(nb::module_& module) {
  module.def("read_basis", read_basis);
  module.def("write_basis", write_basis);
  module.def("read_model", read_model);
  module.def("write_model", write_model);
  module.def("read_solution", read_solution);
  module.def("read_start", read_start);
  module.def("write_solution", write_solution);
}

}  // namespace foothold::python
