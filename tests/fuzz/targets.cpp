#include "fuzz/targets.hpp"

#include <cmath>
#include <optional>
#include <stdexcept>
#include <string>

#include "foothold/io/basis_file.hpp"
#include "foothold/io/model_file.hpp"
#include "io/equal_models.hpp"
#include "model_file/detection.hpp"
#include "nl/nl_reader.hpp"
#include "solution/formats.hpp"
#include "support/scratch.hpp"

namespace foothold::test {
namespace {

/// Ends the unpacking of a few bytes that stand for many megabytes.
constexpr Work kMostWork = 5'000'000;

void require(bool holds, const std::string& finding) {
  if (!holds) throw std::logic_error(finding);
}

/// Calls `read` with the source and a budget. False if the bytes are refused.
template <class Read>
bool accepts(std::string_view bytes, Read read, io::Source::BinaryTest is_binary = nullptr) {
  try {
    Budget budget({.work = kMostWork});
    io::Source source("input", io::Bytes(bytes), budget, is_binary);
    read(source, budget);
    source.report_warnings([](const std::string&) {});
    return true;
  } catch (const io::InputError&) {
    return false;
  } catch (const io::Interrupted&) {
    return false;
  }
}

void require_round_trip(const mip::Model& model, io::ModelFormat::Syntax syntax) {
  Budget budget;
  bool is_exact = true;
  const auto warn = [&](const std::string& line) { is_exact &= mentions(line, "is written as"); };
  const std::string text = io::format_model(model, {syntax}, budget, warn).value_or("");
  if (!is_exact) return;
  io::Source source("written", io::Bytes(text), budget);
  const std::string part = difference(model, io::read_any_model(source, budget));
  require(part.empty(), "this reads back with other " + part + ":\n" + text);
}

const mip::Model& sample_model() {
  static const mip::Model model =
      io::read_model(FOOTHOLD_SOURCE_DIR "/tests/io/solutions/model.lp");
  return model;
}

}  // namespace

void fuzz_model(std::string_view bytes) {
  mip::Model model;
  const auto read = [&](io::Source& source, Budget& budget) {
    model = io::read_any_model(source, budget);
  };
  if (!accepts(bytes, read)) return;
  require_round_trip(model, io::ModelFormat::Syntax::mps);
  require_round_trip(model, io::ModelFormat::Syntax::lp);
}

void fuzz_nl(std::string_view bytes) {
  io::NlModel nl;
  const auto read = [&](io::Source& source, Budget& budget) {
    if (!io::is_nl(source.text())) source.fail(source.text(), "not a .nl file");
    nl = io::read_nl(source, io::read_nl_header(source), "", budget, {});
  };
  if (!accepts(bytes, read, io::is_binary_nl)) return;
  for (const auto [column, value] : nl.initial_values) {
    require(column < nl.model.column_count() && std::isfinite(value), "a bad initial value");
  }
  require_round_trip(nl.model, io::ModelFormat::Syntax::mps);
}

void fuzz_solution(std::string_view bytes) {
  accepts(bytes, [](io::Source& source, Budget& budget) {
    const io::Listing listing =
        io::read_listing(source, sample_model(), io::UnknownName::warn, budget);
    for (Column column = 0; column < listing.column_count(); ++column) {
      require(std::isfinite(listing.value(column).value_or(0)), "a value is not finite");
    }
  });
}

void fuzz_basis(std::string_view bytes) {
  static const Scratch scratch;
  const auto read = [](std::string_view text) {
    Budget budget({.work = kMostWork});
    return io::read_basis(scratch.file("basis", text), sample_model(), budget);
  };
  std::optional<lp::Basis> basis;
  try {
    basis = read(bytes);
  } catch (const io::InputError&) {
    return;
  }
  if (!basis) return;
  const lp::Basis again = read(io::format_basis(sample_model(), *basis)).value_or(lp::Basis());
  require(again.columns == basis->columns && again.rows == basis->rows, "the basis has changed");
}

}  // namespace foothold::test
