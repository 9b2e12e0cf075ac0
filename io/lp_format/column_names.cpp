#include "lp_format/column_names.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>

#include "lp_format/formulas.hpp"
#include "text/words.hpp"

namespace foothold::io {
namespace {

constexpr std::size_t kWorkPerDoubtedName = 100;

std::string in_lower_case(std::string_view name) {
  std::string lower(name);
  std::ranges::transform(lower, lower.begin(), to_lower);
  return lower;
}

/// The "x[" of x[1], and likewise of x(1,2) and x_1; or "".
std::string_view family_of(std::string_view name) {
  const std::size_t open = name.find_first_of("[(");
  return name.substr(0, (open != name.npos ? open : name.rfind('_')) + 1);
}

/// Whether the subscript stands for any index, as in x[i], x(i,j), x[*] and x_t.
bool has_placeholder(std::string_view name) {
  const std::string_view subscript = name.substr(family_of(name).size());
  return subscript.size() < name.size() && !subscript.empty() &&
         subscript.find_first_not_of("ijkt*:,)]") == subscript.npos &&
         std::ranges::adjacent_find(
             subscript, [](char a, char b) { return a >= 'a' && b >= 'a'; }) == subscript.end();
}

}  // namespace

void LpColumnNames::check(Column column) {
  const std::string_view name = draft_.column_names[column];
  source_.check_name(name);
  if (!may_hold_formula(name)) return;
  doubted_.push_back(column);
  if (name == "{") source_.fail(name, "nonlinear formulas in braces are not supported");
  if (draft_.origin != Origin::unknown) return;
  // At once, since what follows such a name is often a worse place to report it.
  if (const std::string flaw = flaw_in_name(name); !flaw.empty()) {
    source_.fail(name, quote(name) + " " + flaw);
  }
}

void LpColumnNames::note_listed(Column column, bool is_new) {
  if (is_new) {
    unused_.push_back(column);
    source_.warn(draft_.column_names[column], "is in no row and not in the objective");
  }
  if (doubted_.empty()) return;
  is_listed_.resize(draft_.column_names.size());
  is_listed_[column] = true;
}

void LpColumnNames::judge(Column column, Budget& budget) const {
  const std::string_view name = draft_.column_names[column];
  charge(budget, kWorkPerDoubtedName + name.size());
  const Index coefficients =
      draft_.program.columns[column].size() + (draft_.program.cost[column] != 0 ? 1 : 0);
  const NameUse use{.is_rare = coefficients <= 1,
                    .is_listed = is_listed_[column],
                    .is_unused = std::ranges::binary_search(unused_, column)};
  std::optional<Formula> formula = Formula{flaw_in_name(name)};
  if (formula->complaint.empty()) formula = formula_in(name, use, draft_.column_names);
  if (!formula) return;
  const bool stands_once = coefficients + (use.is_listed ? 1 : 0) == 1;
  if (draft_.origin == Origin::unknown || (stands_once && !formula->is_faint)) {
    source_.fail(name, quote(name) + " " + formula->complaint + "; if it is a name, change it");
  }
  if (!formula->is_faint) {
    source_.warn(name, "looks like a formula, but is one name to the program that wrote the file");
  }
}

/// A name in the wrong letter case would leave the column that was meant without its bound or type.
void LpColumnNames::check_unused(Budget& budget) const {
  std::unordered_map<std::string, Column> unused;
  for (const Column column : unused_) {
    unused.emplace(in_lower_case(draft_.column_names[column]), column);
  }
  for (Column column = 0; column < unused_.front(); ++column) {
    const std::string_view meant = draft_.column_names[column];
    charge(budget, kWorkPerCopiedName + meant.size());
    const auto twin = unused.find(in_lower_case(meant));
    if (twin == unused.end()) continue;
    const std::string_view name = draft_.column_names[twin->second];
    source_.fail(name, quote(name) + " is in no row, but " + quote(meant) +
                           " is; letter case matters in names");
  }
}

/// x[i], or a bare x, would leave x[1] and x[2] without their bound or type.
void LpColumnNames::check_families(Budget& budget) const {
  std::unordered_map<std::string, std::string_view> families;
  for (const Column column : unused_) {
    const std::string_view name = draft_.column_names[column];
    if (has_placeholder(name)) families.emplace(family_of(name), name);
    for (const char open : {'[', '('}) families.emplace(std::string(name) + open, name);
    charge(budget, kWorkPerDoubtedName + name.size());
  }
  for (Column column = 0; column < unused_.front(); ++column) {
    const std::string_view member = draft_.column_names[column];
    charge(budget, kWorkPerCopiedName + member.size());
    const std::string_view family = family_of(member);
    const auto found = families.find(std::string(family));
    if (found == families.end()) continue;
    // Among x_a and x_b, x_i is one more.
    const bool is_numbered = family.size() < member.size() && is_digit(member[family.size()]);
    if (!is_numbered && family.ends_with('_')) continue;
    source_.fail(found->second, quote(found->second) + " is in no row, and cannot stand for " +
                                    quote(member) + " and its like; list each column");
  }
}

void LpColumnNames::compare(Budget& budget) {
  if (draft_.origin == Origin::foothold) return;
  is_listed_.resize(draft_.column_names.size());
  for (const Column column : doubted_) judge(column, budget);
  if (draft_.origin != Origin::unknown || unused_.empty()) return;
  check_unused(budget);
  check_families(budget);
}

}  // namespace foothold::io
