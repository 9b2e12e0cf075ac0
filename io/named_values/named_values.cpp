#include "named_values/named_values.hpp"

#include <cmath>
#include <limits>

#include "solution/formats.hpp"
#include "text/number.hpp"

namespace foothold::io {
namespace {

const char* flaw_of_priority(double value) {
  const bool fits = value == std::rint(value) && std::abs(value) <= std::numeric_limits<int>::max();
  return fits ? nullptr : "must be a whole number of at most 2147483647 in size";
}

const char* flaw_of_weight(double value) { return value > 0 ? nullptr : "must be positive"; }

constexpr Subject kPriorities{.flaw_of = flaw_of_priority};

/// A line of an .ord file: CPLEX's is "[UP|DN] NAME [PRIORITY]", Gurobi's "NAME PRIORITY [−1|0|1]".
struct OrderLine {
  std::string_view name;
  std::string_view priority;
  std::string_view direction;
};

std::optional<OrderLine> parse_order_line(const Line& line) {
  const auto is_number = [&](int k) { return !std::isnan(parse_number(line[k])); };
  const bool has_word = spells_any(line[0], {"up", "dn"});
  if (line.count == 2 && is_number(1)) return OrderLine{line[0], line[1], {}};
  if (line.count == 2 && has_word) return OrderLine{line[1], {}, line[0]};
  if (line.count != 3) return std::nullopt;
  if (has_word && is_number(2)) return OrderLine{line[1], line[2], line[0]};
  if (is_number(1) && spells_any(line[2], {"-1", "0", "1"}))
    return OrderLine{line[0], line[1], line[2]};
  return std::nullopt;
}

bool is_order_frame(const Line& line) {
  return !line.is_indented() && (line[0] == "NAME" || line[0] == "ENDATA");
}

bool is_order_comment(const Line& line) {
  return line[0].starts_with('#') || line[0].starts_with('*');
}

/// CPLEX's has a frame. Gurobi's is a file of pairs unless it has directions.
bool is_order_file(const Source& source, Budget& budget) {
  bool has_direction = false;
  bool has_other_line = false;
  LineScanner scanner(source, budget);
  while (const Line* line = scanner.next()) {
    if (line->count == 1 && (*line)[0] == "ENDATA") return true;
    if (is_order_comment(*line)) continue;
    const std::optional<OrderLine> order = parse_order_line(*line);
    has_other_line = has_other_line || !order || order->name.data() != (*line)[0].data();
    has_direction = has_direction || (order && !order->direction.empty());
  }
  return has_direction && !has_other_line;
}

Listing read_order_file(Source& source, const mip::Model& model, Budget& budget) {
  Listing listing(source, model, UnknownName::refuse, kPriorities);
  LineScanner scanner(source, budget);
  while (const Line* line = scanner.next()) {
    const std::optional<OrderLine> order = parse_order_line(*line);
    const bool is_remark = is_order_frame(*line) || is_order_comment(*line);
    if (is_remark && !(order && listing.knows(order->name))) continue;
    if (!order)
      source.fail(line->text, "expected a name and a priority, not " + quote(trim(line->text)));
    if (!order->direction.empty() && order->direction != "0") {
      source.warn(order->direction, "is a direction for branching, and is ignored");
    }
    listing.set(order->name, order->priority.empty() ? 0 : parse_number(order->priority));
  }
  return listing;
}

}  // namespace

std::optional<std::vector<int>> read_priorities(const std::string& path, const mip::Model& model,
                                                Budget& budget, const WarningHandler& warn) try {
  Source source(path, budget);
  const Listing listing =
      is_order_file(source, budget)
          ? read_order_file(source, model, budget)
          : read_listing(source, model, UnknownName::refuse, budget, kPriorities);
  source.report_warnings(warn);
  std::vector<int> priorities(model.column_count());
  for (Column j = 0; j < model.column_count(); ++j) {
    priorities[j] = static_cast<int>(listing.stated(j).value_or(0));
  }
  return priorities;
} catch (const Interrupted&) {
  return std::nullopt;
}

std::optional<std::vector<double>> read_row_weights(const std::string& path,
                                                    const mip::Model& model, Budget& budget,
                                                    const WarningHandler& warn) try {
  mip::Model transposed;  // A listing knows only columns.
  for (Row i = 0; i < model.row_count(); ++i) {
    transposed.relaxation.add_column(0, 0, kInfinity);
    transposed.column_types.push_back(mip::ColumnType::continuous);
    transposed.column_names.push_back(model.row_name(i));
  }
  Source source(path, budget);
  const Listing listing =
      read_listing(source, transposed, UnknownName::refuse, budget, {"row", flaw_of_weight});
  source.report_warnings(warn);
  std::vector<double> weights(model.row_count());
  for (Row i = 0; i < model.row_count(); ++i) weights[i] = listing.stated(i).value_or(1);
  return weights;
} catch (const Interrupted&) {
  return std::nullopt;
}

}  // namespace foothold::io
