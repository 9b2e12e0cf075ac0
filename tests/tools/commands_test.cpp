#include "program.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

// Dantzig's rule goes from (0, 0) over (3, 0), where x only flips, to (3, 1.5).
const std::string workshop =
    "max\n 3 x + 2 y\nst\n cap: 2 x + 2 y <= 9\nbounds\n x <= 3\ngen\n y\nend";

TEST_CASE("pivots shows the textbook's path") {
  const std::vector<Event> events =
      run_foothold({"pivots", "-", "--json", "--pricing", "dantzig"}, workshop).events();
  REQUIRE(events.size() == 3);
  const auto pivot = [](const char* iteration, const char* entering, const char* leaving,
                        const char* step, const char* objective, const char* fractional) {
    return Event{{"event", "pivot"},       {"iteration", iteration},  {"phase", "2"},
                 {"entering", entering},   {"leaving", leaving},      {"step", step},
                 {"objective", objective}, {"fractional", fractional}};
  };
  CHECK(events[0] == pivot("1", "x", "null", "3.0", "9.0", "0"));
  CHECK(events[1] == pivot("2", "y", "cap", "1.5", "12.0", "1"));
  CHECK(events[2].at("status") == "optimal");
}

TEST_CASE("AMPL gets its answer also when it asks for help") {
  const Scratch scratch;
  const std::string model =
      scratch.file("stub.nl", content_of(FOOTHOLD_SOURCE_DIR "/tests/io/nl_files/mix.nl"));
  const bool wants_help = GENERATE(true, false);
  const Outcome outcome = run_foothold({model, "-AMPL", wants_help ? "help=1" : "help=0"});
  CHECK(mentions(outcome.output, "--time-limit") == wants_help);
  CHECK(mentions(content_of(scratch.path("stub.sol")), "optimal solution"));
}

TEST_CASE("A saved optimal basis needs no pivot") {
  const Scratch scratch;
  const std::string model = FOOTHOLD_SOURCE_DIR "/tools/examples/depots.lp";
  const std::string basis = scratch.path("basis");
  const Event cold =
      run_foothold({"pivots", model, "--json", "--lp-method", "dual", "--write-basis", basis})
          .result();
  const Event warm = run_foothold({"pivots", model, "--json", "--read-basis", basis}).result();
  CHECK(cold.at("iterations") != "0");
  CHECK(warm.at("iterations") == "0");
  CHECK(std::stod(cold.at("objective")) == Approx(4582.0625));
  CHECK(std::stod(warm.at("objective")) == Approx(4582.0625));

  const std::string stored = content_of(basis);
  for (const char* flag : {"--write-basis", "--read-basis"}) {
    const Outcome clash = run_foothold({"pivots", model, flag, basis, "--solution", basis});
    CHECK(clash.exit_code == 2);
    CHECK(mentions(clash.errors, "would replace this file"));
    CHECK(content_of(basis) == stored);
  }
}

TEST_CASE("Any bytes in a name give valid JSON, and no control character reaches the terminal") {
  const std::string name = "a\"\x1B[2J\xE9\xC2\x9B";
  const std::string model =
      "ROWS\n N obj\n L r\nCOLUMNS\n " + name + " obj -1 r 1\nRHS\n v r 1\nENDATA";
  CHECK(run_foothold({"pivots", "-", "--json"}, model).events().at(0).at("entering") ==
        "a\"\x1B[2J\xC3\xA9\xC2\x9B");
  const std::string shown = "a\"\\x1b[2J\xC3\xA9\\x9b";
  CHECK(mentions(run_foothold({"pivots", "-"}, model).output, shown));
  CHECK(mentions(run_foothold({"solve", "-"}, name).errors, shown));
}

TEST_CASE("check names the worst violations") {
  const Scratch scratch;
  const std::string solution = scratch.file("solution", "=obj= 0\nx 3\ny 2.25\n");
  const Outcome outcome = run_foothold({"check", "-", solution, "--json"}, workshop);
  CHECK(outcome.exit_code == 1);
  const std::vector<Event> events = outcome.events();
  REQUIRE(events.size() == 3);
  CHECK((events[0].at("name") == "cap" && events[0].at("amount") == "1.5"));
  CHECK((events[1].at("name") == "y" && events[1].at("amount") == "0.25"));
  CHECK(events[2] == Event{{"event", "result"}, {"status", "infeasible"}, {"objective", "13.5"}});
  CHECK(mentions(outcome.errors, "states the objective 0"));
}

TEST_CASE("center finds the middle of a triangle") {
  const std::vector<Event> events =
      run_foothold({"center", "-", "--json"}, "min\n x\nst\n x + 2 y <= 6\nend").events();
  REQUIRE(events.size() == 3);
  CHECK(std::stod(events[0].at("value")) == Approx(2));
  CHECK(std::stod(events[1].at("value")) == Approx(1));
  CHECK(events[2].at("status") == "optimal");
}

TEST_CASE("Every default that list shows is accepted by --set") {
  std::vector<std::string> arguments{"solve", "-"};
  for (const Event& event : run_foothold({"list", "--json"}).events()) {
    if (event.at("event") != "option") continue;
    arguments.insert(arguments.end(), {"--set", event.at("key") + "=" + event.at("default")});
  }
  CHECK(arguments.size() > 2);
  CHECK(run_foothold(arguments, workshop).exit_code == 0);
}

TEST_CASE("The program explains itself") {
  CHECK(run_foothold({"-v"}).output.starts_with("foothold "));
  CHECK(mentions(run_foothold({"--help"}).output, "pivots"));
  CHECK(mentions(run_foothold({"solve", "--help"}).output, "--time-limit"));
  CHECK(run_foothold({}).exit_code == 2);
  CHECK(run_foothold({"model.mps"}).exit_code == 2);
}

TEST_CASE("Dantzig's rule takes 2^n - 1 pivots on the Klee-Minty cube") {
  const Outcome outcome = Process({KLEE_MINTY_PROGRAM}, "").wait();
  std::istringstream table(outcome.output);
  std::string rest;
  std::getline(table, rest);
  int largest = 0;
  for (int n = 0, pivots = 0; table >> n >> pivots; std::getline(table, rest)) {
    CHECK(pivots == (1 << n) - 1);
    largest = n;
  }
  CHECK(largest == 12);
}

}  // namespace
}  // namespace foothold::test
