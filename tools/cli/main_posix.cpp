#include "cli/ampl.hpp"
#include "cli/run/frontend.hpp"

int main(int count, char** words) {
  using namespace foothold::cli;
  const auto start = foothold::Budget::Clock::now();
  const std::unique_ptr<Frontend> ampl = ampl_frontend(count, words);
  Frontend plain;
  return static_cast<int>(run_program(count, words, ampl ? *ampl : plain, start));
}
