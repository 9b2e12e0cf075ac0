#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace foothold::cli {

/// A flag or a positional argument that a Parser has been told of.
class Flag {
 public:
  explicit Flag(CLI::Option* option) : option_(option) {}

  void require() const;
  void exclude(Flag other) const;
  void need(Flag other) const;

 private:
  CLI::Option* option_;
};

/// Reads a command line into the targets of its declarations, in their order. The values of a
/// repeated option are stored in turn. It hides CLI11, which is slow to compile.
class Parser {
 public:
  /// Throws std::invalid_argument, saying what it expects, if the text will not do.
  using Store = std::function<void(const std::string&)>;

  Parser(const std::string& name, const std::string& help);
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;
  ~Parser();

  /// The help shows `kind` in place of the value.
  Flag option(const std::string& name, const std::string& kind, const std::string& help,
              Store store);

  template <class Path>
  Flag file(const std::string& name, const std::string& help, Path& path) {
    return option(name, name.starts_with('-') ? "FILE" : "", help,
                  [&path](const std::string& text) {
                    if (text.empty()) throw std::invalid_argument("a path");
                    path = text;
                  });
  }

  template <class Value, class Target>
  Flag choice(const std::string& name, const std::string& help, Target& target,
              std::vector<std::pair<std::string, Value>> choices) {
    std::string kind;
    for (const auto& entry : choices) kind += (kind.empty() ? "" : "|") + entry.first;
    return option(name, kind, help,
                  [&target, kind, choices = std::move(choices)](const std::string& text) {
                    for (const auto& entry : choices) {
                      if (entry.first != text) continue;
                      target = entry.second;
                      return;
                    }
                    throw std::invalid_argument(kind);
                  });
  }

  Flag action(const std::string& name, const std::string& help, std::function<void()> act);
  template <class Value, class Target>
  Flag flag(const std::string& name, const std::string& help, Target& target, Value value) {
    return action(name, help, [&target, value] { target = value; });
  }

  void version(const std::string& text);
  /// A line of the help's list of commands.
  void command(const std::string& name, const std::string& help);
  /// The end of the help.
  void footer(const std::string& text);

  /// False once it has printed the help or the version. Throws UsageError.
  [[nodiscard]] bool parse(int count, const char* const* words);

 private:
  std::unique_ptr<CLI::App> app_;
};

}  // namespace foothold::cli
