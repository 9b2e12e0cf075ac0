#include "cli/arguments/parser.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <string_view>

#include "cli/arguments/usage_error.hpp"
#include "cli/output/console.hpp"
#include "cli/output/format.hpp"
#include "options/spelling.hpp"

namespace foothold::cli {
namespace {

/// Leaves out the lists of excluded options, which would bury the descriptions.
class HelpFormatter : public CLI::Formatter {
 public:
  std::string make_option_opts(const CLI::Option* option) const override {
    const bool has_kind = option->get_type_size() != 0 && !option->get_type_name().empty();
    return has_kind ? " " + option->get_type_name() : "";
  }
};

/// Throws UsageError if the parser has passed over a flag that is near one of its own.
void refuse_mistyped_flag(CLI::App& app) {
  std::vector<std::string> flags;
  for (const CLI::Option* option : app.get_options()) {
    for (const std::string& name : option->get_lnames()) flags.push_back("--" + name);
  }
  const std::vector<std::string_view> names(flags.begin(), flags.end());
  for (const std::string& word : app.remaining()) {
    if (!word.starts_with('-')) continue;
    const std::string flag = word.substr(0, word.find('='));
    const std::string hint = heuristics::did_you_mean(flag, names);
    if (!hint.empty()) throw UsageError(formatted("unknown flag '{}'{}", flag, hint));
  }
}

}  // namespace

void Flag::require() const { option_->required(); }

void Flag::exclude(Flag other) const { option_->excludes(other.option_); }

void Flag::need(Flag other) const { option_->needs(other.option_); }

Parser::Parser(const std::string& name, const std::string& help)
    : app_(std::make_unique<CLI::App>(help, name)) {}

Parser::~Parser() = default;

Flag Parser::option(const std::string& name, const std::string& kind, const std::string& help,
                    Store store) {
  const auto store_all = [name, store = std::move(store)](const CLI::results_t& texts) {
    for (const std::string& text : texts) {
      try {
        store(text);
      } catch (const std::invalid_argument& expected) {
        throw UsageError(formatted("{} takes {}, not '{}'", name, expected.what(), text));
      }
    }
    return true;
  };
  return Flag(app_->add_option(name, CLI::callback_t(store_all), help)
                  ->type_name(kind)
                  ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll));
}

Flag Parser::action(const std::string& name, const std::string& help, std::function<void()> act) {
  return Flag(app_->add_flag_callback(name, std::move(act), help));
}

void Parser::version(const std::string& text) {
  app_->set_version_flag("-v,--version", text, "Print the version and exit");
}

void Parser::command(const std::string& name, const std::string& help) {
  app_->add_subcommand(name, help);
}

void Parser::footer(const std::string& text) { app_->footer(text); }

bool Parser::parse(int count, const char* const* words) {
  constexpr std::size_t kHelpColumn = 30;
  app_->formatter(std::make_shared<HelpFormatter>());
  app_->get_formatter()->column_width(kHelpColumn);
  app_->allow_windows_style_options(false);  // A path may start with a slash on Windows too.
  try {
    app_->parse(count, words);
    return true;
  } catch (const CLI::CallForHelp&) {
    print_block(app_->help());
  } catch (const CLI::CallForVersion& answer) {
    print_line(answer.what());
  } catch (const CLI::ParseError& error) {
    refuse_mistyped_flag(*app_);
    throw UsageError(std::string(error.what()) + "; see '" + app_->get_name() + " --help'");
  }
  return false;
}

}  // namespace foothold::cli
