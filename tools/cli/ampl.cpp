#include "cli/ampl.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/host/process.hpp"
#include "cli/output/console.hpp"
#include "cli/output/delivery.hpp"
#include "cli/output/format.hpp"
#include "cli/run/run.hpp"
#include "nl/ampl_files.hpp"
#include "options/solve_options.hpp"
#include "options/text.hpp"
#include "text/words.hpp"

namespace foothold::cli {
namespace {

/// Splits at blanks outside quotes, and drops the quotes.
std::vector<std::string> split_phrases(std::string_view text) {
  std::vector<std::string> words;
  bool is_in_word = false;
  char quote = 0;
  for (const char c : text) {
    if (quote == 0 && io::is_blank(c)) {
      is_in_word = false;
      continue;
    }
    if (!std::exchange(is_in_word, true)) words.emplace_back();
    if (c == quote) {
      quote = 0;
    } else if (quote == 0 && (c == '"' || c == '\'')) {
      quote = c;
    } else {
      words.back() += c;
    }
  }
  if (quote != 0) throw UsageError("$foothold_options: a quote is not closed");
  return words;
}

/// The key as `solve` spells it.
std::string own_spelling(std::string key) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 3> kCommonKeys{
      {{"timelimit", "time-limit"}, {"timelim", "time-limit"}, {"mipgap", "gap"}}};
  for (const auto& [common, own] : kCommonKeys) {
    if (key == common) return std::string(own);
  }
  std::ranges::replace(key, '_', '-');
  return key;
}

bool is_switched_on(const Setting& setting) {
  if (const std::optional<bool> is_on = heuristics::parse_switch(setting.value)) return *is_on;
  throw UsageError(formatted("{} takes 0 or 1, not '{}'", setting.key, setting.value));
}

/// `solve` has only the opposite of such a switch.
bool is_on_by_default(const std::string& key) {
  return std::ranges::any_of(heuristics::list_solve_options(), [&](const OptionInfo& option) {
    return option.key == key && option.default_value == "on";
  });
}

/// Takes `KEY=VALUE`, `KEY VALUE` and `KEY = VALUE`. A key's last value holds, even where `solve`
/// would collect them all: Pyomo gives each option twice.
void add_phrases(const std::vector<std::string>& words, std::vector<Setting>& settings) {
  for (auto word = words.begin(); word != words.end();) {
    std::string phrase = *word++;
    if (phrase.find('=') == phrase.npos && word != words.end()) {
      phrase += word->starts_with('=') ? *word : '=' + *word;
      ++word;
    }
    if (phrase.ends_with('=') && word != words.end()) phrase += *word++;
    const std::size_t split = phrase.find('=');
    if (split == 0 || split == phrase.npos || split + 1 == phrase.size()) {
      throw UsageError("an option must be KEY=VALUE, not '" + phrase + "'");
    }
    Setting setting{own_spelling(phrase.substr(0, split)), phrase.substr(split + 1)};
    if (is_on_by_default(setting.key)) {
      setting = {"no-" + setting.key, is_switched_on(setting) ? "0" : "1"};
    }
    std::erase_if(settings, [&](const Setting& earlier) { return earlier.key == setting.key; });
    settings.push_back(std::move(setting));
  }
}

/// These switches of `solve` would do so even if they were given as off.
bool excludes_others(std::string_view key) {
  return key == "relax" || key == "maximize" || key == "minimize";
}

/// AMPL's `solve_result_num`, and what it means.
std::pair<int, const char*> outcome_of(SolveStatus status, bool has_failed, bool has_cutoff) {
  switch (status) {
    case SolveStatus::optimal: return {0, "optimal solution"};
    case SolveStatus::infeasible:
      return {200, has_cutoff ? "no solution is as good as the cutoff" : "infeasible problem"};
    case SolveStatus::unbounded: return {300, "unbounded problem"};
    case SolveStatus::feasible:
      return {400, has_failed ? "failure, after a feasible solution" : "feasible solution"};
    case SolveStatus::unknown: break;
  }
  return has_failed ? std::pair(500, "failure") : std::pair(470, "stopped without a solution");
}

class AmplFrontend final : public Frontend {
 public:
  std::optional<Arguments> parse(int count, const char* const* words) override {
    stub_ = words[1];
    if (stub_.ends_with(".nl")) stub_.resize(stub_.size() - 3);
    std::vector<Setting> settings;
    add_phrases(split_phrases(environment_variable("foothold_options")), settings);
    add_phrases({words + 3, words + count}, settings);

    std::vector<std::string> flags;
    for (const Setting& setting : settings) {
      if (setting.key == "initial-values") {
        uses_initial_values_ = is_switched_on(setting);
      } else if (setting.key == "help") {
        // The caller waits for an answer, so the solve goes on.
        const std::array help{words[0], "solve", "--help"};
        if (is_switched_on(setting)) static_cast<void>(parse_arguments(size_of(help), help.data()));
      } else if (!excludes_others(setting.key) || is_switched_on(setting)) {
        const bool is_flag = setting.key.find('.') == std::string::npos;
        flags.push_back((is_flag ? "--" : "--set=") + setting.key + '=' + setting.value);
      }
    }
    const std::string model = (stub_.starts_with('-') ? "./" : "") + stub_ + ".nl";
    std::vector<const char*> command{words[0], "solve", model.c_str()};
    for (const std::string& flag : flags) command.push_back(flag.c_str());
    return parse_arguments(size_of(command), command.data());
  }

  std::optional<mip::Model> read_model(Run& run) override {
    io::AmplRequest request = io::read_ampl_request(run.arguments.model, run.budget, print_warning);
    header_ = std::move(request.header);
    answer_file_ = run.open_output(stub_ + ".sol");
    if (!request.problem) return std::nullopt;
    initial_values_ = std::move(request.problem->initial_values);
    return std::move(request.problem->model);
  }

  Result solve(const Run& run, const Options& given, Budget& budget) override {
    Options options = given;
    if (uses_initial_values_ && !run.arguments.start) options.start = std::move(initial_values_);
    best_point_.reserve(run.model.column_count());
    options.on_incumbent = [&](const Incumbent& incumbent) {
      best_point_.assign(incumbent.point.begin(), incumbent.point.end());
      given.on_incumbent(incumbent);
    };
    has_cutoff_ = options.cutoff && std::isfinite(*options.cutoff);
    is_solving_ = true;
    Result result = Frontend::solve(run, options, budget);
    is_solving_ = false;
    return result;
  }

  void answer(const Result& result) override {
    if (!answer_file_) return;
    const bool has_failed = is_solving_;
    const auto [code, outcome] = outcome_of(result.status, has_failed, has_cutoff_);
    std::string message = formatted("foothold {}: {}", FOOTHOLD_VERSION, outcome);
    if (result.objective) message += formatted("; objective {}", *result.objective + 0.0);
    if (result.status != SolveStatus::optimal && std::isfinite(result.bound)) {
      message += formatted("; bound {}", result.bound + 0.0);
    }
    const std::vector<double>& point = has_failed ? best_point_ : result.point;
    deliver_solution(*answer_file_, io::format_ampl_answer(header_, message, point, code));
    has_answered_ = true;
  }

  ExitCode finish(ExitCode code) override { return has_answered_ ? ExitCode::answered : code; }

 private:
  std::string stub_;
  bool uses_initial_values_ = true;
  io::NlHeader header_;
  SparseVector initial_values_;
  std::optional<io::OutputFile> answer_file_;
  std::vector<double> best_point_;  // The result of a search that fails has none.
  bool has_cutoff_ = false;
  bool is_solving_ = false;
  bool has_answered_ = false;
};

}  // namespace

std::unique_ptr<Frontend> ampl_frontend(int count, const char* const* words) {
  if (count < 3 || std::string_view(words[2]) != "-AMPL") return nullptr;
  return std::make_unique<AmplFrontend>();
}

}  // namespace foothold::cli
