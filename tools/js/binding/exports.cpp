#include <emscripten.h>

#include <new>
#include <nlohmann/json.hpp>

#include "foothold/io/errors.hpp"
#include "host.hpp"
#include "job.hpp"
#include "text/utf8.hpp"

namespace foothold::js {
namespace {

void describe() {
  nlohmann::json heuristics = nlohmann::json::array();
  for (const HeuristicInfo& heuristic : list_heuristics()) {
    nlohmann::json options = nlohmann::json::array();
    for (const OptionInfo& option : heuristic.options) {
      options.push_back({{"key", option.key},
                         {"type", option.type},
                         {"values", option.values},
                         {"default", option.default_value},
                         {"help", option.help}});
    }
    heuristics.push_back(
        {{"name", heuristic.name}, {"help", heuristic.help}, {"options", options}});
  }
  send_json("description", {{"version", FOOTHOLD_VERSION}, {"heuristics", heuristics}});
}

void serve() {
  const nlohmann::json request = nlohmann::json::parse(fetch(Input::request).view());
  if (request.at("command") == "describe") return describe();
  Job job(request);
  if (request.at("command") == "solve") return solve_for_caller(job);
  run_for_page(job, request);
}

void fail(const char* type, const char* message, std::int64_t line = 0) {
  send_json("error", {{"type", type}, {"message", io::as_utf8(message)}, {"line", line}});
}

}  // namespace
}  // namespace foothold::js

/// The only way in. It fetches a request in JSON, and all answers go through `send`.
extern "C" EMSCRIPTEN_KEEPALIVE void foothold_serve() {
  using namespace foothold;
  try {
    js::serve();
  } catch (const io::InputError& error) {
    js::fail("input", error.what(), error.line());
  } catch (const std::invalid_argument& error) {
    js::fail("argument", error.what());
  } catch (const std::bad_alloc&) {
    js::fail("failure", "out of memory");
  } catch (const std::exception& error) {
    js::fail("failure", error.what());
  }
}
