#pragma once

#include <atomic>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "foothold/heuristics/solve.hpp"

namespace foothold::js {

/// One run on one model: its options, its limits, and what every command tells the host.
class Job {
 public:
  /// Throws std::invalid_argument for an option that will not do.
  explicit Job(const nlohmann::json& request);

  /// False if a limit came first. Throws io::InputError.
  [[nodiscard]] bool read_model();
  /// Sends a message, and ends the run if the host asks for that.
  void tell(std::string_view kind, std::string_view bytes = {});
  /// `kind` is "log" or "warning". The line may be in any encoding.
  void tell_line(std::string_view kind, std::string_view line);
  [[nodiscard]] double seconds() const;

  const std::string name;
  std::atomic<bool> stop = false;
  const Budget::Clock::time_point start = Budget::Clock::now();
  Options options;
  std::optional<mip::Sense> sense;  ///< It overrides the file's.
  Budget budget;                    ///< It is made from the members above.
  mip::Model model;
};

/// The solve of the JavaScript interface.
void solve_for_caller(Job& job);
/// A run of the playground, which gets the data of a report again and again.
void run_for_page(Job& job, const nlohmann::json& request);

}  // namespace foothold::js
