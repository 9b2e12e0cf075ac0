#include "agreement.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>

#include "foothold/mip/verifier.hpp"

namespace foothold::test {
namespace {

using Status = Enumeration::Status;

std::optional<std::vector<double>> solve_exactly(const mip::Model& model, Budget& /*budget*/) {
  const Enumeration found = search(model);
  return found.status == Status::optimal ? std::optional(found.point) : std::nullopt;
}

bool near(double first, double second) {
  return std::abs(first - second) <= 1e-6 * (1 + std::abs(first));
}

std::string restoration_fault(const mip::Model& model, const mip::Presolved& presolved,
                              const std::vector<double>& point) {
  const std::vector<double> restored = presolved.restore(point);
  if (std::string fault = mip_feasibility_fault(model, restored); !fault.empty()) return fault;
  if (!near(model.relaxation.objective(restored), presolved.model.relaxation.objective(point))) {
    return "a restored point with another objective";
  }
  return std::ranges::equal(presolved.reduce(restored), point, near) ? "" : "no way back";
}

void add_variant(mip::Model& model, Random& random) {
  lp::LinearProgram& program = model.relaxation;
  const Column original = random.below(model.column_count());
  const double ratio =
      random.chance(0.6) ? 1 : random.between(1, 3) * (random.chance(0.5) ? 1 : -1);
  const double changed_share = random.chance(0.5) ? 0 : 0.4;
  SparseVector entries;
  for (const auto [row, value] : program.columns[original]) {
    const double entry = ratio * value + (random.chance(changed_share) ? random.between(-1, 1) : 0);
    if (entry != 0) entries.add(row, entry);
  }
  double cost = ratio * program.cost[original] + (random.chance(0.5) ? 0 : random.between(-1, 1));
  if (model.row_count() > 0 && random.chance(0.3)) {
    entries = {{random.below(model.row_count())}, {ratio}};
    cost = random.between(0, 1);
  }
  const bool integer = random.chance(0.6);
  const double upper = !integer && random.chance(0.5) ? kInfinity : random.between(1, 2);
  program.add_column(cost, 0, upper, entries.view());
  model.column_types.push_back(integer ? mip::ColumnType::integer : mip::ColumnType::continuous);
}

/// By factors that doubles do not hold exactly.
void scale_rows(lp::LinearProgram& program, Random& random) {
  constexpr std::array kFactors{0.01, 0.1, 0.7, 1.0 / 3, 1.0, 110.1};
  std::vector<double> factors;
  for (Row row = 0; row < program.row_count(); ++row) {
    factors.push_back(kFactors[random.below(size_of(kFactors))]);
    program.row_lower[row] *= factors[row];
    program.row_upper[row] *= factors[row];
  }
  SparseMatrix& matrix = program.columns;
  for (Index k = 0; k < matrix.nonzeros(); ++k) matrix.values[k] *= factors[matrix.indices[k]];
}

}  // namespace

Enumeration search(const mip::Model& model, double cutoff) {
  const lp::LinearProgram& program = model.relaxation;
  mip::Model relaxed = model;
  for (Column column = 0; column < model.column_count(); ++column) {
    if (program.column_upper[column] - program.column_lower[column] <= 6) continue;
    relaxed.column_types[column] = mip::ColumnType::continuous;
  }
  Enumeration found = enumerate(relaxed);
  if (found.status != Status::optimal) return found;
  if (found.objective > cutoff - 1e-7) return {};
  for (Column column = 0; column < model.column_count(); ++column) {
    const double value = found.point[column];
    if (!model.is_integer(column) || std::abs(value - std::rint(value)) < 1e-7) continue;
    mip::Model down = model;
    mip::Model up = model;
    down.relaxation.column_upper[column] = std::floor(value);
    up.relaxation.column_lower[column] = std::ceil(value);
    Enumeration first = search(value > 0 ? down : up, cutoff);
    Enumeration second = search(value > 0 ? up : down, std::min(cutoff, first.objective));
    return second.status == Status::infeasible ? first : second;
  }
  std::erase_if(found.feasible_points, [&](const std::vector<double>& point) {
    return !mip_feasibility_fault(model, point).empty();
  });
  return found;
}

mip::PresolveOptions only_rules(const std::vector<std::string_view>& names) {
  mip::PresolveOptions options;
  for (const std::string_view name : mip::presolve_rule_names()) {
    if (std::ranges::count(names, name) == 0) options.disabled_rules.emplace_back(name);
  }
  options.solve_exactly = solve_exactly;
  return options;
}

std::string disagreement(const mip::Model& model, mip::PresolveOptions options, Budget& budget) {
  const Enumeration expected = search(model);
  if (expected.status == Status::optimal) options.known_optimum = expected.point;
  const mip::Presolved presolved = mip::presolve(model, options, budget);
  if (!presolved.fault.empty()) return "the optimum was lost by " + presolved.fault;
  if (presolved.status == PresolveStatus::infeasible) {
    return expected.status == Status::infeasible ? "" : "wrongly infeasible";
  }
  if (presolved.status == PresolveStatus::unbounded_or_infeasible) {
    return expected.status == Status::optimal ? "a wrong ray" : "";
  }
  mip::validate(presolved.model);
  const Enumeration found = search(presolved.model);
  if (found.status != expected.status) return "another status";
  if (found.status != Status::optimal) return "";
  if (!near(found.objective, expected.objective)) return "another optimum";
  for (const std::vector<double>& point : found.feasible_points) {
    if (std::string fault = restoration_fault(model, presolved, point); !fault.empty())
      return fault;
  }
  return "";
}

mip::Model structured_mip(Random& random, bool with_disjunctions) {
  RandomMipShape shape = random_mip_shape(random, with_disjunctions);
  shape.binaries = std::min(shape.binaries, 5);
  mip::Model model = random_mip(random, shape);
  for (int count = random.between(0, 3); count > 0 && model.column_count() > 0; --count) {
    add_variant(model, random);
  }
  if (random.chance(0.4)) scale_rows(model.relaxation, random);
  return model;
}

mip::Model combinatorial_mip(Random& random) {
  mip::Model model;
  std::vector<Column> columns(random.between(4, 9));
  std::iota(columns.begin(), columns.end(), 0);
  model.column_types.assign(columns.size(), mip::ColumnType::integer);
  for (Index k = 0; k < size_of(columns); ++k) {
    model.relaxation.add_column(random.between(-3, 3), 0, 1);
  }
  const double negated_share = random.chance(0.5) ? 0 : 0.3;
  for (int count = random.between(2, 12); count > 0; --count) {
    random.shuffle(columns);
    SparseMatrix row;
    double rhs = 1;
    for (Index k = random.between(1, 3); k >= 0; --k) {
      const bool negated = random.chance(negated_share);
      row.add_entry(columns[k], negated ? -1 : 1);
      if (negated) --rhs;
    }
    row.close_vector();
    const double kind = random.uniform();
    const double lower = kind < 0.3 ? rhs : -kInfinity;
    const double upper = kind > 0.2 ? rhs : kInfinity;
    model.relaxation.add_rows(row, {&lower, 1}, {&upper, 1});
  }
  return model;
}

mip::Model any_mip(Random& random, int seed) {
  return seed % 3 == 0 ? combinatorial_mip(random) : structured_mip(random, seed % 3 == 1);
}

}  // namespace foothold::test
