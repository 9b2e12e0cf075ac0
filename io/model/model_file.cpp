#include "foothold/io/model_file.hpp"

#include "lp_format/lp_reader.hpp"
#include "model/detection.hpp"
#include "model/draft.hpp"
#include "mps/mps_reader.hpp"
#include "text/reading.hpp"

namespace foothold::io {

std::optional<mip::Model> read_model(const std::string& path, Budget& budget,
                                     const WarningHandler& warn) {
  try {
    Source source(path, budget);
    const char* const lp_start = find_lp_start(source, budget);
    mip::Model model =
        finish(lp_start != nullptr ? read_lp(source, lp_start, budget) : read_mps(source, budget),
               source, budget);
    source.report_warnings(warn);
    return model;
  } catch (const Interrupted&) {
    return std::nullopt;
  }
}

mip::Model read_model(const std::string& path, const WarningHandler& warn) {
  Budget unlimited;
  return read_model(path, unlimited, warn).value();
}

}  // namespace foothold::io
