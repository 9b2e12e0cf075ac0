#include "job.hpp"

#include <nlohmann/json.hpp>
#include <utility>

#include "bytes/load.hpp"
#include "bytes/reading.hpp"
#include "host.hpp"
#include "model_file/detection.hpp"
#include "options/option_table.hpp"
#include "solver/named_options.hpp"
#include "text/utf8.hpp"

namespace foothold::js {
namespace {

Budget::Limits take_options(const nlohmann::json& pairs, Options& options,
                            std::optional<mip::Sense>& sense, const std::atomic<bool>& stop) {
  Limits limits{.stop = &stop};
  for (const nlohmann::json& pair : pairs) {
    const auto key = pair.at(0).get<std::string>();
    const auto value = pair.at(1).get<std::string>();
    if (key == "maximize") {
      const Setting setting{key, value};
      bool maximizes = false;
      heuristics::OptionTable({&setting, 1}).add_switch(key, maximizes, "");
      sense = maximizes ? mip::Sense::maximize : mip::Sense::minimize;
    } else {
      heuristics::set_named_option(key, value, options, limits);
    }
  }
  options.threads = 1;
  validate(options);
  return limits.from_now();
}

}  // namespace

Job::Job(const nlohmann::json& request)
    : name(request.at("name").get<std::string>()),
      budget(take_options(request.at("options"), options, sense, stop)) {
  options.on_log = [this](LogLevel level, std::string_view line) {
    tell_line(level == LogLevel::warning ? "warning" : "log", line);
  };
}

bool Job::read_model() {
  try {
    io::Bytes content = fetch(Input::model);
    io::charge(budget, io::loading_work(content.size()));  // A work limit ends as the program's.
    io::Source source(name, std::move(content), budget);
    model = io::read_any_model(source, budget, sense);
    source.report_warnings([this](const std::string& line) { tell_line("warning", line); });
    return true;
  } catch (const io::Interrupted&) {
    return false;
  }
}

void Job::tell(std::string_view kind, std::string_view bytes) {
  if (send(kind, bytes)) stop = true;
}

void Job::tell_line(std::string_view kind, std::string_view line) { tell(kind, io::as_utf8(line)); }

double Job::seconds() const {
  return std::chrono::duration<double>(Budget::Clock::now() - start).count();
}

}  // namespace foothold::js
