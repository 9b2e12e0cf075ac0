#pragma once

#include <sstream>
#include <string>
#include <string_view>

#include "foothold/io/model_file.hpp"
#include "foothold/mip/verifier.hpp"
#include "support/catch.hpp"
#include "support/scratch.hpp"

namespace foothold::test {

/// A model's objective, rows, and bounds other than the default, as one line of algebra.
inline std::string algebra(const mip::Model& model) {
  const lp::LinearProgram& program = model.relaxation;
  std::ostringstream out;
  const auto term = [&](double value, Column column) {
    out << ' ' << value << ' ' << model.column_name(column);
  };
  out << (model.sense == mip::Sense::maximize ? "max" : "min");
  for (Column column = 0; column < model.column_count(); ++column) {
    if (program.cost[column] != 0) term(model.in_own_sense(program.cost[column]), column);
  }
  if (program.offset != 0) out << " + " << model.in_own_sense(program.offset);
  const SparseMatrix rows = program.columns.transposed(model.row_count());
  for (Row row = 0; row < model.row_count(); ++row) {
    out << "; " << model.row_name(row) << ':';
    for (const auto [column, value] : rows[row]) term(value, column);
    out << " in " << program.row_lower[row] << ".." << program.row_upper[row];
  }
  for (Column column = 0; column < model.column_count(); ++column) {
    const double lower = program.column_lower[column];
    const double upper = program.column_upper[column];
    if (lower == 0 && upper == kInfinity && !model.is_integer(column)) continue;
    out << (model.is_integer(column) ? "; int " : "; ") << model.column_name(column) << " in "
        << lower << ".." << upper;
  }
  return out.str();
}

/// What came of reading a text as a model file.
struct Reading {
  mip::Model model;
  std::string outcome;  ///< The model's algebra, or "LINE: CAUSE".
  std::string warnings;
};

inline Reading read_text(std::string_view text) {
  const Scratch scratch;
  const std::string path = scratch.file("model", text);
  Reading reading;
  try {
    reading.model =
        io::read_model(path, [&](const std::string& line) { reading.warnings += line + "\n"; });
    mip::validate(reading.model);
    reading.outcome = algebra(reading.model);
  } catch (const io::InputError& error) {
    reading.outcome = std::string(error.what()).substr(path.size() + 1);
  }
  return reading;
}

/// The action must throw an InputError that gives this cause.
template <class Action>
void check_refusal(const std::string& cause, const Action& action) {
  std::string message = "no error";
  try {
    static_cast<void>(action());
  } catch (const io::InputError& error) {
    message = error.what();
  }
  CAPTURE(message, cause);
  CHECK(mentions(message, cause));
}

}  // namespace foothold::test
