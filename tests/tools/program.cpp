#include "program.hpp"

#include <nlohmann/json.hpp>
#include <utility>

namespace foothold::test {

std::vector<Event> Outcome::events() const {
  std::vector<Event> parsed;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    Event& event = parsed.emplace_back();
    const nlohmann::json object = nlohmann::json::parse(line);
    for (const auto& item : object.items()) {
      const nlohmann::json& value = item.value();
      event[item.key()] = value.is_string() ? value.get<std::string>() : value.dump();
    }
  }
  return parsed;
}

Outcome Process::wait() {
  return {wait_for_exit(), content_of(scratch_.path("output")),
          content_of(scratch_.path("errors"))};
}

Outcome run_foothold(std::vector<std::string> arguments, const std::string& input) {
  arguments.insert(arguments.begin(), FOOTHOLD_PROGRAM);
  return Process(std::move(arguments), input).wait();
}

}  // namespace foothold::test
