#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "search/reporter.hpp"
#include "search/solution_pool.hpp"

namespace foothold::heuristics {

/// The work and the simplex pivots of each part of a solve.
class Ledger {
 public:
  void charge(std::string_view name, Work work, std::int64_t iterations = 0);
  void add_iterations(std::int64_t iterations) { iterations_ += iterations; }
  void add(const Ledger& other);

  [[nodiscard]] std::int64_t iterations() const { return iterations_; }
  /// Logs a table of each part's work and of what the pool credits it with.
  void report(const SolutionPool& pool, Reporter& reporter) const;

 private:
  struct Account {
    std::string name;
    Work work = 0;
  };

  std::vector<Account> accounts_;
  std::int64_t iterations_ = 0;
};

}  // namespace foothold::heuristics
