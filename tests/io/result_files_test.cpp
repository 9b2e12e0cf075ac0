#include <cmath>

#include "bytes/output_file.hpp"
#include "foothold/io/basis_file.hpp"
#include "foothold/io/solution_file.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

mip::Model model_with(const std::vector<std::string>& columns,
                      const std::vector<std::string>& rows) {
  mip::Model model;
  model.column_names = columns;
  model.row_names = rows;
  model.column_types.resize(columns.size());
  for (std::size_t k = 0; k < columns.size(); ++k) model.relaxation.add_column(1, 0, 9);
  for (std::size_t k = 0; k < rows.size(); ++k) model.relaxation.add_row(-1, 1);
  return model;
}

TEST_CASE("A solution reads back exactly, whatever its names") {
  mip::Model model = model_with({"MIX A", "#1", "=obj=", "1.5", "zero", "caf\xE9"}, {});
  if (GENERATE(false, true)) model.column_names.clear();
  const std::vector<double> point{0.1 + 0.2, -1.0 / 3, 5e-324, 1.7e308, 0, std::sqrt(2.0)};
  const Scratch scratch;
  const io::StatedSolution read =
      io::read_solution(scratch.file("s", io::format_solution(model, point, 1.0 / 7)), model);
  CHECK(read.point == point);
  CHECK(read.objective == 1.0 / 7);
}

TEST_CASE("A solution that would not read back is refused, and the old file stays") {
  const Scratch scratch;
  const std::string path = scratch.file("s", "a 7\n");
  const auto refusal = [&](const std::string& name, double value, double objective) -> std::string {
    try {
      io::write_solution(path, model_with({"a", name}, {}), std::vector{1.0, value}, objective);
    } catch (const std::invalid_argument& error) {
      return error.what();
    }
    return "";
  };
  CHECK(mentions(refusal("a", 0, 1), "column 1 has the same name as column 0, 'a'"));
  CHECK(mentions(refusal("", 1, 1), "column 1 has a name that is empty"));
  CHECK(mentions(refusal("x\ny", 1, 1), "line break"));
  CHECK(mentions(refusal("x\ry", 1, 1), "line break"));
  CHECK(mentions(refusal({'x', '\0', 'y'}, 1, 1), "zero byte"));
  CHECK(mentions(refusal(" x", 1, 1), "blank"));
  CHECK(mentions(refusal("x\t", 1, 1), "blank"));
  CHECK(mentions(refusal(std::string(65'536, 'x'), 1, 1), "too long"));
  CHECK(mentions(refusal("x", std::nan(""), 1), "column 1 has a value that is not finite"));
  CHECK(mentions(refusal("x", 1, kInfinity), "objective is not finite"));
  CHECK(io::read_solution(path, model_with({"a"}, {})).point == std::vector{7.0});

  for (const std::string& name : {std::string(65'535, 'x'), std::string("x\ty")}) {
    CHECK(refusal(name, 2, 3).empty());
    CHECK(io::read_solution(path, model_with({"a", name}, {})).point == std::vector{1.0, 2.0});
  }
}

TEST_CASE("A start is partial unless it has the objective line") {
  const mip::Model model = model_with({"x", "y"}, {});
  const Scratch scratch;
  Budget budget;
  std::string warning;
  const auto warn = [&](const std::string& line) { warning = line; };
  const auto partial = io::read_start(scratch.file("p", "# note\ny 2\nz 1\n"), model, budget, warn);
  CHECK(partial.value().indices == std::vector<Column>{1});
  CHECK(mentions(warning, ":3: 'z' is not a column"));
  const auto full = io::read_start(scratch.file("f", "=obj= 2\ny 2\n"), model, budget);
  CHECK(full.value().values == std::vector<double>{0, 2});
}

TEST_CASE("A solution file that cannot be trusted is refused") {
  const Scratch scratch;
  const auto check_cause = [&](const std::string& text, const std::string& cause) {
    check_refusal(
        cause, [&] { return io::read_solution(scratch.file("s", text), model_with({"x"}, {})); });
  };
  check_cause("", ":1: the file is empty");
  check_cause("z 1", ":1: 'z' is not a column");
  check_cause("x", ":1: not a solution: expected a name and a value");
  check_cause("x nan", ":1: 'nan' is not a number");
  check_cause("x 1,5", ":1: '1,5' is not a number");
  check_cause("x 1\nx 2", ":2: 'x' is given two different values");
  check_cause("=infeas=", ":1: the file holds no solution");
}

TEST_CASE("A basis reads back, with long names and with names that hold spaces") {
  using Status = lp::BasisStatus;
  const std::string stem = GENERATE("a ", "a_rather_long_name_", "ship to New York ");
  const mip::Model model = model_with({stem + "1", stem + "2", stem + "3", stem + "4"},
                                      {stem + "5", stem + "6", stem + "7"});
  const lp::Basis basis{{Status::at_upper, Status::basic, Status::at_lower, Status::basic},
                        {Status::at_upper, Status::basic, Status::at_lower}};
  const Scratch scratch;
  Budget budget;
  const std::string path = scratch.file("b", "an older file");
  io::write_basis(path, model, basis);
  const auto read = io::read_basis(path, model, budget);
  CHECK(read.value().columns == basis.columns);
  CHECK(read.value().rows == basis.rows);
}

TEST_CASE("A basis tells apart names that are equal, or differ only in a blank") {
  using Status = lp::BasisStatus;
  const mip::Model model = model_with({"long name", "long_name", "long_name"}, {"r", "r"});
  const lp::Basis basis{{Status::basic, Status::at_lower, Status::at_upper},
                        {Status::basic, Status::at_upper}};
  const Scratch scratch;
  Budget budget;
  const auto read =
      io::read_basis(scratch.file("b", io::format_basis(model, basis)), model, budget);
  CHECK(read.value().columns == basis.columns);
  CHECK(read.value().rows == basis.rows);
}

TEST_CASE("A basis file must fit its model") {
  const Scratch scratch;
  Budget budget;
  const auto check_cause = [&](const std::string& text, const std::string& cause) {
    check_refusal(cause, [&] {
      return io::read_basis(scratch.file("b", text), model_with({"x", "y"}, {"r"}), budget);
    });
  };
  check_cause(" XU x r\n", ":1: the file ends before ENDATA");
  check_cause(" XU z r\nENDATA", ":1: 'z' is not a column");
  check_cause(" XU x q\nENDATA", ":1: 'q' is not a row");
  check_cause(" XU x r\n XL y r\nENDATA", ":2: the row 'r' is listed twice");
  check_cause(" ZZ x\nENDATA", ":1: expected XU or XL with a column and a row");
}

TEST_CASE("An output that cannot be written is refused at once") {
  const Scratch scratch;
  CHECK_THROWS_AS(io::OutputFile(scratch.path("missing/file")), io::OutputError);
  CHECK_THROWS_AS(io::OutputFile(scratch.path(".")), io::OutputError);
  CHECK_THROWS_AS(io::OutputFile(scratch.file("plain", "") + "/file"), io::OutputError);
}

}  // namespace
}  // namespace foothold::test
