#include <string>
#include <vector>

#include "cli/ampl.hpp"
#include "cli/run/frontend.hpp"
#include "system/calls_windows.hpp"

/// `main` would get the arguments in the user's code page, which lacks most characters.
int wmain(int count, wchar_t** wide_words) {
  using namespace foothold::cli;
  const auto start = foothold::Budget::Clock::now();
  std::vector<std::string> texts(count);
  std::vector<const char*> words(count);
  for (int k = 0; k < count; ++k) {
    texts[k] = foothold::io::narrow(wide_words[k]);
    words[k] = texts[k].c_str();
  }
  const std::unique_ptr<Frontend> ampl = ampl_frontend(count, words.data());
  Frontend plain;
  return static_cast<int>(run_program(count, words.data(), ampl ? *ampl : plain, start));
}
