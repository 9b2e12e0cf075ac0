#include "foothold/io/model_file.hpp"

#include <stdexcept>

#include "bytes/compress.hpp"
#include "bytes/output_file.hpp"
#include "bytes/reading.hpp"
#include "foothold/mip/verifier.hpp"
#include "model/kept_warnings.hpp"
#include "model_file/detection.hpp"
#include "nl/nl_reader.hpp"
#include "text/words.hpp"
#include "writing/statement.hpp"

namespace foothold::io {

std::optional<mip::Model> read_model(const std::string& path, Budget& budget,
                                     const WarningHandler& warn, std::optional<mip::Sense> sense) {
  try {
    std::vector<std::string> warnings;
    const WarningHandler keep = keeping_in(warnings, warn);
    Source source(path, budget, is_binary_nl);
    mip::Model model = is_nl(source.text())
                           ? read_nl(source, read_nl_header(source), path, budget, keep).model
                           : read_any_model(source, budget, sense);
    if (sense) model.set_sense(*sense);
    source.report_warnings(keep);
    model.warnings = std::move(warnings);
    return model;
  } catch (const Interrupted&) {
    return std::nullopt;
  }
}

mip::Model read_model(const std::string& path, const WarningHandler& warn) {
  Budget unlimited;
  return read_model(path, unlimited, warn).value();
}

mip::Model read_model(const std::string& path, mip::Sense sense, const WarningHandler& warn) {
  Budget unlimited;
  return read_model(path, unlimited, warn, sense).value();
}

ModelFormat format_named_by(const std::string& path) {
  std::string_view rest = path;
  const auto take_ending = [&](std::string_view ending) {
    const bool found =
        spells(rest.substr(rest.size() - std::min(rest.size(), ending.size())), ending);
    if (found) rest.remove_suffix(ending.size());
    return found;
  };
  ModelFormat format;
  if (take_ending(".gz")) {
    format.compression = ModelFormat::Compression::gzip;
  } else if (take_ending(".bz2")) {
    format.compression = ModelFormat::Compression::bzip2;
  }
  if (take_ending(".lp")) {
    format.syntax = ModelFormat::Syntax::lp;
  } else if (!take_ending(".mps")) {
    throw std::invalid_argument(path +
                                ": the name must end in .mps or .lp, which .gz or .bz2 may follow");
  }
  return format;
}

std::optional<std::string> format_model(const mip::Model& model, ModelFormat format, Budget& budget,
                                        const WarningHandler& warn) {
  mip::validate(model);
  try {
    std::string text = format.syntax == ModelFormat::Syntax::lp ? format_lp(model, budget, warn)
                                                                : format_mps(model, budget, warn);
    if (format.compression == ModelFormat::Compression::gzip) return pack_gzip(text, budget);
    if (format.compression == ModelFormat::Compression::bzip2) return pack_bzip2(text, budget);
    return text;
  } catch (const Interrupted&) {
    return std::nullopt;
  }
}

void write_model(const std::string& path, const mip::Model& model, const WarningHandler& warn) {
  const ModelFormat format = format_named_by(path);
  const OutputFile file(path);
  Budget unlimited;
  file.write(format_model(model, format, unlimited, warn).value());
}

}  // namespace foothold::io
