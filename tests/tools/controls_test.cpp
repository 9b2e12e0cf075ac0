#include <array>
#include <cmath>

#include "foothold/io/model_file.hpp"
#include "named_values/named_values.hpp"
#include "program.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

const std::string furniture =
    "max\n 3 x + 5 y\nst\n wood: x <= 4\n glass: 2 y <= 12\n hours: 3 x + 2 y <= 18\nend";

/// Two equations in 30 binaries, with slacks to minimize from −100: no root node settles it.
std::string market_split() {
  std::string model = "min\n s0 + s1 + t0 + t1 - 100\nst\n";
  std::string binaries = "bin\n";
  unsigned state = 1;
  for (int i = 0; i < 2; ++i) {
    const std::string row = std::to_string(i);
    for (const char* part : {" r", ": s", " - t"}) model += part + row;
    for (int j = 0; j < 30; ++j) {
      state = state * 1664525U + 1013904223U;
      model += " + " + std::to_string(state >> 12U) + " x" + std::to_string(j);
      if (i == 0) binaries += " x" + std::to_string(j);
    }
    model += " = 7777777\n";
  }
  return model + binaries + "\nend";
}

Outcome solve_split(std::vector<std::string> flags) {
  flags.insert(flags.begin(), {"solve", "-", "--threads", "1", "--work-limit", "2000000000"});
  return run_foothold(flags, market_split());
}

TEST_CASE("the log says which control has stopped the solve") {
  CHECK(mentions(solve_split({"--target", "1e6"}).output, "The target is reached.\nfeasible"));
  CHECK(
      mentions(solve_split({"--node-limit", "3"}).output, "The node limit is reached.\nfeasible"));
  CHECK(
      mentions(solve_split({"--node-limit", "0"}).output, "The node limit is reached.\nfeasible"));
  const std::string limited =
      solve_split({"--target", "-200", "--node-limit", "1000000", "--work-limit", "1000000"})
          .output;
  CHECK(mentions(limited, "The work limit is reached.\nfeasible"));

  const Event wide = solve_split({"--abs-gap", "1e6", "--json"}).result();
  CHECK(wide.at("status") == "optimal");
  const double objective = std::stod(wide.at("objective"));
  CHECK(std::stod(wide.at("gap")) ==
        std::abs(objective - std::stod(wide.at("bound"))) / std::abs(objective));
}

TEST_CASE("the controls take negative values where those make sense") {
  const std::string model = "max\n - x\nst\n c: x >= 2.5\ngen\n x\nend";
  const auto solve_with = [&](const char* flag, const char* value) {
    return run_foothold({"solve", "-", "--json", flag, value}, model);
  };
  CHECK(solve_with("--cutoff", "-3").result().at("objective") == "-3.0");
  CHECK(solve_with("--cutoff", "-2.9").result().at("status") == "infeasible");
  CHECK(solve_with("--cutoff", "-.5").result().at("status") == "infeasible");
  CHECK(solve_with("--target", "-3e0").result().at("objective") == "-3.0");
  for (const char* flag :
       {"--abs-gap", "--node-limit", "--feasibility-tolerance", "--integrality-tolerance"}) {
    const Outcome refused = solve_with(flag, "-1");
    CHECK(refused.exit_code == 2);
    CHECK(mentions(refused.errors, std::string(flag) + " takes"));
  }
  CHECK(solve_with("--feasibility-tolerance", "1e-8").result().at("status") == "optimal");
  CHECK(solve_with("--integrality-tolerance", "1e-8").result().at("status") == "optimal");
}

TEST_CASE("AMPL has the controls as keywords") {
  const Scratch scratch;
  const std::string model =
      scratch.file("stub.nl", content_of(FOOTHOLD_SOURCE_DIR "/tests/io/nl_files/mix.nl"));
  const auto answer = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {model, "-AMPL", "minimize=1", "initial_values=0"});
    CHECK(run_foothold(words).errors.empty());
    return content_of(scratch.path("stub.sol"));
  };
  CHECK(mentions(answer({"abs_gap=0", "target", "-1e9", "node_limit=1000",
                         "feasibility_tolerance=1e-7", "integrality_tolerance=1e-7"}),
                 "optimal solution"));
  CHECK(mentions(answer({"cutoff=-1e9"}), "no solution is as good as the cutoff"));
}

TEST_CASE("priorities are read as pairs, as CSV and from .ord files") {
  const Scratch scratch;
  const mip::Model model =
      io::read_model(scratch.file("m.lp", "min\n a + b + up + d\nst\n r: a >= 0\nend"));
  const auto read = [&](const char* text) {
    Budget budget;
    return io::read_priorities(scratch.file("p", text), model, budget, {})
        .value_or(std::vector<int>());
  };
  for (const char* text :
       {"a 3\nup -2\n", "# first\r\na\t3\r\nup = -2.0",
        "\xEF\xBB\xBFName;Cost;Priority\r\na;1,5;3\r\nb;2;\r\nup;7;-2\r\n", "a,up\n3,-2\n",
        "# Gurobi\na 3 1\nup -2\n",
        "* ENCODING=ISO-8859-1\nNAME  Priority Order\n UP a  3\n    up  -2\n DN b\nENDATA\n"}) {
    CAPTURE(text);
    CHECK(read(text) == std::vector{3, 0, -2, 0});
  }
}

TEST_CASE("a faulty file of priorities is refused with its line") {
  const Scratch scratch;
  constexpr std::array<std::pair<const char*, const char*>, 4> kFaults{
      {{"x 1\ny 2.5\n", "p:2: the value of 'y' must be a whole number"},
       {"x 3e9\n", "p:1: the value of 'x' must be a whole number"},
       {"x 1\nz 1\n", "p:2: 'z' is not a column"},
       {"NAME\n UP x high\nENDATA\n", "p:2: expected a name and a priority"}}};
  for (const auto& [text, message] : kFaults) {
    const Outcome outcome =
        run_foothold({"solve", "-", "--priorities", scratch.file("p", text)}, furniture);
    CHECK(outcome.exit_code == 2);
    CHECK(mentions(outcome.errors, message));
  }
}

TEST_CASE("priorities reach the tree") {
  const Scratch scratch;
  const auto pivots_with = [&](const char* text) {
    return solve_split({"--json", "--heuristic", "tree", "--node-limit", "200", "--priorities",
                        scratch.file("p", text)})
        .result()
        .at("iterations");
  };
  CHECK(pivots_with("x0 0\n") !=
        pivots_with("x0 1\nx1 2\nx2 3\nx3 4\nx4 5\nx5 6\nx6 7\nx7 8\nx8 9\n"));
}

TEST_CASE("--duals writes the sensitivity table of the textbook") {
  const Scratch scratch;
  const std::string path = scratch.path("duals.csv");
  for (const char* mode : {"--quiet", "--relax"}) {
    CHECK(run_foothold({"solve", "-", mode, "--duals", path}, furniture).exit_code == 0);
    CHECK(content_of(path) ==
          "kind,name,activity,dual,reduced_cost,bound_from,bound_to,cost_from,cost_to\n"
          "row,wood,2,0,,2,,,\nrow,glass,12,1.5,,6,18,,\nrow,hours,18,1,,12,24,,\n"
          "column,x,2,,0,,2,0,7.5\ncolumn,y,6,,0,,6,2,\n");
  }
}

TEST_CASE("the duals of a MIP are those with its integers fixed, and names stay text") {
  const Scratch scratch;
  const std::string model =
      "NAME\nROWS\n N cost\n G =1+1\n L a,\"b\nCOLUMNS\n m 'MARKER' 'INTORG'\n 007 cost 10 a,\"b "
      "-8\n"
      " m 'MARKER' 'INTEND'\n MAR1 cost 2 =1+1 1\n MAR1 a,\"b 1\nRHS\n r =1+1 3\nBOUNDS\n UP b 007 "
      "1\nENDATA\n";
  const std::string table = run_foothold({"solve", "-", "--quiet", "--duals", "-"}, model).output;
  CHECK(mentions(table, "\nrow,'=1+1,3,2,,"));
  CHECK(mentions(table, "\nrow,\"a,\"\"b\",-5,0,,"));
  CHECK(mentions(table, "\ncolumn,'007,1,,10,"));
  CHECK(mentions(table, "\ncolumn,'MAR1,3,,0,"));
}

TEST_CASE("--duals replaces no other file, and says when it has nothing to write") {
  const Scratch scratch;
  const std::string model = scratch.file("m.lp", furniture);
  const std::string other = scratch.file("other", "x 1\n");
  CHECK(run_foothold({"solve", model, "--duals", model}).exit_code == 2);
  CHECK(run_foothold({"solve", model, "--duals", scratch.path("no/folder.csv")}).exit_code == 2);
  for (const char* flag : {"--start", "--priorities", "--solution", "--report"}) {
    CHECK(mentions(run_foothold({"solve", model, "--duals", other, flag, other}).errors,
                   "would replace this file"));
  }
  CHECK(run_foothold({"solve", model, "--solution", other, "--priorities", other}).exit_code == 2);
  const Outcome none = run_foothold({"solve", model, "--duals", other, "--cutoff", "99"});
  CHECK(mentions(none.errors, "gets no duals: there is no solution"));
  CHECK(mentions(none.errors, "is left from an earlier run"));
  CHECK((content_of(model) == furniture && content_of(other) == "x 1\n"));
}

TEST_CASE("a search that ends at the work limit still has duals") {
  const Scratch scratch;
  const Outcome outcome =
      solve_split({"--work-limit", "1000000", "--duals", scratch.path("d.csv")});
  CHECK(outcome.errors.empty());
  CHECK(mentions(content_of(scratch.path("d.csv")), "\nrow,r0,7777777,"));
}

}  // namespace
}  // namespace foothold::test
