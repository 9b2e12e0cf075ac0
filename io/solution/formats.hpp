#pragma once

#include <optional>

#include "foothold/lp/budget.hpp"
#include "solution/listing.hpp"
#include "text/line_scanner.hpp"

// The readers of the solution formats, and the tests by which a format is recognised.

namespace foothold::io {

/// Detection looks at this many lines.
inline constexpr std::size_t kSampledLines = 100;
inline constexpr std::size_t kWorkPerValue = 40;

/// Reads any of the formats below.
[[nodiscard]] Listing read_listing(Source& source, const mip::Model& model, UnknownName unknown,
                                   Budget& budget, Subject subject = {});

/// A name and a value on each line: MIPLIB, SCIP, and Gurobi's .sol and .mst.
void read_pairs(Source& source, Listing& listing, Budget& budget);
/// Whether `read_pairs` finds a column's name and a number here.
[[nodiscard]] bool is_known_pair(const Line& line, Listing& listing);
/// The name and the value as `read_pairs` takes them.
[[nodiscard]] std::pair<std::string_view, std::string_view> name_and_value(const Line& line,
                                                                           Listing& listing);

[[nodiscard]] bool is_cbc_status(const Line& line);
void read_cbc_solution(Source& source, Listing& listing, Budget& budget);

/// HiGHS's raw and sparse styles.
[[nodiscard]] bool is_highs_status(const Line& line);
void read_highs_values(Source& source, Listing& listing, Budget& budget);
/// HiGHS's pretty style.
[[nodiscard]] bool is_highs_table_header(const Line& line);
void read_highs_table(Source& source, Listing& listing, Budget& budget);

/// Whether the first of the lines opens a solution of Xpress.
[[nodiscard]] bool opens_slx(std::span<const Line> lines);
void read_slx(Source& source, Listing& listing, Budget& budget);

/// `start` is the text from the opening bracket on.
void read_cplex_xml(Source& source, std::string_view start, Listing& listing, Budget& budget);
void read_gurobi_json(Source& source, std::string_view start, Listing& listing, Budget& budget);

/// The separator under which the most lines name a column, unless more of them do so as pairs.
[[nodiscard]] std::optional<char> csv_separator(std::span<const Line> sample, Listing& listing);
void read_csv(Source& source, char separator, Listing& listing, Budget& budget);

[[noreturn]] inline void fail_on_no_solution(const Source& source, std::string_view place) {
  source.fail(place, "the file holds no solution: it says " + quote(trim(place)));
}

}  // namespace foothold::io
