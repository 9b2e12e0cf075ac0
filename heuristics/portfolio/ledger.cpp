#include "portfolio/ledger.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "options/text.hpp"

namespace foothold::heuristics {
namespace {

std::string percent(double share) { return to_text(std::round(1e4 * share) / 100) + "%"; }

std::string table_row(std::string_view name, const std::array<std::string, 4>& cells) {
  constexpr std::size_t kNameWidth = 20;
  constexpr std::size_t kCellWidth = 13;
  std::string line(name);
  line.resize(std::max(line.size(), kNameWidth), ' ');
  for (const std::string& cell : cells) {
    line.append(kCellWidth - std::min(cell.size(), kCellWidth - 1), ' ').append(cell);
  }
  return line;
}

}  // namespace

void Ledger::charge(std::string_view name, Work work, std::int64_t iterations) {
  auto account = std::ranges::find(accounts_, name, &Account::name);
  if (account == accounts_.end()) account = accounts_.insert(account, {std::string(name)});
  account->work += work;
  iterations_ += iterations;
}

void Ledger::add(const Ledger& other) {
  for (const Account& account : other.accounts_) charge(account.name, account.work);
  iterations_ += other.iterations_;
}

void Ledger::report(const SolutionPool& pool, Reporter& reporter) const {
  double total = 0;
  for (const Account& account : accounts_) total += static_cast<double>(account.work);
  if (total == 0) return;
  reporter.log(table_row("", {"work", "share", "incumbents", "gain"}));
  for (const Account& account : accounts_) {
    const SolutionPool::Credit credit = pool.credit(account.name);
    reporter.log(
        table_row(account.name,
                  {std::to_string(account.work), percent(static_cast<double>(account.work) / total),
                   std::to_string(credit.incumbents), percent(credit.gain)}));
  }
}

}  // namespace foothold::heuristics
