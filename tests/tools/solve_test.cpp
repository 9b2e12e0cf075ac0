#include <array>
#include <set>

#include "program.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

const std::string depots = FOOTHOLD_SOURCE_DIR "/tools/examples/depots.lp";

TEST_CASE("Every format case gets its expected answer") {
  const std::string folder = FOOTHOLD_SOURCE_DIR "/tests/io/formats/";
  std::istringstream table(content_of(folder + "expected.tsv"));
  int count = 0;
  for (std::string line; std::getline(table, line);) {
    if (count++ == 0) continue;
    std::array<std::string, 5> fields;
    std::istringstream stream(line);
    for (std::string& field : fields) std::getline(stream, field, '\t');
    const auto& [file, status, objective, needs, mention] = fields;
    INFO(line);
    const std::string path = folder + file;
    const Outcome outcome = run_foothold({"solve", path, "--json", "--work-limit", "1e9"});
    if (status == "error") {
      CHECK(outcome.exit_code == 2);
      CHECK(outcome.errors.starts_with("error: " + path));
      CHECK(mentions(outcome.errors.substr(outcome.errors.find(file) + file.size()), mention));
      continue;
    }
    CHECK(outcome.exit_code == 0);
    CHECK(outcome.result().at("status") == status);
    if (status == "optimal" && outcome.exit_code == 0) {
      CHECK(std::stod(outcome.result().at("objective")) ==
            Approx(std::stod(objective)).epsilon(1e-6).margin(1e-6));
    }
  }
  CHECK(count > 90);
}

TEST_CASE("The example's incumbents improve up to an optimum that passes the check") {
  const Scratch scratch;
  const std::string solution = scratch.path("best.sol");
  const Outcome outcome = run_foothold({"solve", depots, "--json", "--solution", solution});
  const std::vector<Event> events = outcome.events();
  REQUIRE(events.size() >= 2);
  for (std::size_t k = 0; k + 1 < events.size(); ++k) {
    CHECK(events[k].at("event") == "incumbent");
    CHECK(!events[k].at("source").empty());
    if (k > 0)
      CHECK(std::stod(events[k].at("objective")) < std::stod(events[k - 1].at("objective")));
  }
  CHECK(outcome.result().at("status") == "optimal");
  CHECK(std::stod(outcome.result().at("objective")) == Approx(5212));  // As HiGHS finds.
  const Outcome check = run_foothold({"check", depots, solution, "--json"});
  CHECK(check.exit_code == 0);
  CHECK(check.result().at("objective") == outcome.result().at("objective"));

  const Outcome restart = run_foothold({"solve", depots, "--json", "--start", solution});
  CHECK(restart.events().at(0).at("source") == "start");
}

TEST_CASE("Each LP method solves a relaxation from standard input, in the sense that is asked") {
  const std::string model = "min\n x + 1\nst\n 2 x <= 5\ngen\n x\nend";
  const std::string method = GENERATE("auto", "dual", "primal", "ipm");
  const Outcome outcome =
      run_foothold({"solve", "-", "--relax", "--lp-method", method, "--maximize", "--no-presolve",
                    "--quiet", "--solution", "-"},
                   model);
  CHECK(outcome.output.starts_with("=obj= 3.5\nx 2.5\noptimal: objective 3.5 ("));
}

TEST_CASE("The pool's files are distinct solutions, best first") {
  const Scratch scratch;
  const std::string folder = scratch.path("new/pool");
  const Outcome outcome = run_foothold(
      {"solve", depots, "--json", "--pool-dir", folder, "--pool", "3", "--deterministic"});
  std::set<std::string> contents;
  double previous = 5212 - 1e-6;
  for (const Event& event : outcome.events()) {
    if (event.at("event") != "pool") continue;
    CHECK(contents.insert(content_of(event.at("file"))).second);
    CHECK(std::filesystem::path(event.at("file")) ==
          std::filesystem::path(folder) / (std::to_string(contents.size()) + ".sol"));
    if (event.at("place") == "1") CHECK(event.at("objective") == outcome.result().at("objective"));
    const Outcome check = run_foothold({"check", depots, event.at("file"), "--json"});
    CHECK(check.exit_code == 0);
    CHECK(check.result().at("objective") == event.at("objective"));
    CHECK(std::stod(event.at("objective")) >= previous);
    previous = std::stod(event.at("objective"));
  }
  CHECK(contents.size() == 3);
  const Outcome again = run_foothold({"solve", depots, "--pool-dir", folder, "--pool", "1"});
  CHECK(mentions(again.errors, "2.sol and the files after it are left from an earlier run"));
}

TEST_CASE("Extreme numbers are pointed out with their places, and ordinary ones are not") {
  const Outcome outcome = run_foothold(
      {"solve", "-"}, "min\n x + 1e10 y\nst\n a: x + y >= 1\n b: 1e-5 y + 1e6 z <= 1e12\nend");
  CHECK(mentions(outcome.errors, "coefficients run from 1e-05 (y in b) to 1e+06 (z in b)"));
  CHECK(mentions(outcome.errors, "costs run from 1 (x) to 1e+10 (y)"));
  CHECK(mentions(outcome.errors, "row b has a bound of size 1e+12"));
  CHECK(run_foothold({"solve", depots}).errors.empty());
}

TEST_CASE("convert goes through both formats and both compressions to the same optimum") {
  const Scratch scratch;
  std::string model = depots;
  for (const char* name : {"a.MPS", "b.lp.gz", "c.mps.bz2", "d.lp"}) {
    CHECK(run_foothold({"convert", model, scratch.path(name)}).exit_code == 0);
    model = scratch.path(name);
  }
  const Outcome outcome =
      run_foothold({"solve", "-", "--json"}, run_foothold({"convert", model, "-"}).output);
  CHECK(std::stod(outcome.result().at("objective")) == Approx(5212));
  CHECK(run_foothold({"convert", model, scratch.path("e.txt")}).exit_code == 2);
  CHECK(run_foothold({"convert", model, model}).exit_code == 2);
}

TEST_CASE("Paths may hold any characters") {
  const Scratch scratch;
  const std::string name = "caf\xC3\xA9 \xE6\xA8\xA1\xE5\x9E\x8B \xF0\x9F\x98\x80";
  const std::string model = scratch.file(name + ".lp", content_of(depots));
  const Outcome outcome =
      run_foothold({"solve", model, "--solution", scratch.path(name + ".sol"), "--pool-dir",
                    scratch.path(name), "--report", scratch.path(name + ".html")});
  CHECK(outcome.exit_code == 0);
  CHECK(outcome.output.starts_with(model + ": "));
  CHECK(content_of(scratch.path(name + ".sol")).starts_with("=obj= "));
  CHECK(content_of(scratch.path(name + "/1.sol")).starts_with("=obj= "));
  const std::string page = content_of(scratch.path(name + ".html"));
  CHECK((!page.empty() && !mentions(page, "foothold-test-")));
  CHECK(mentions(run_foothold({"solve", model, "--solution", model}).errors, "this is the model"));
}

TEST_CASE("Standard input is read as bytes") {
  const std::string path = FOOTHOLD_SOURCE_DIR "/tests/io/nl_files/mix-binary.nl";
  CHECK(run_foothold({"solve", "-", "--json"}, content_of(path)).result().at("objective") ==
        run_foothold({"solve", path, "--json"}).result().at("objective"));
}

TEST_CASE("Bad usage gives code 2 and its cause, before anything is solved") {
  const Scratch scratch;
  const std::string model = scratch.file("model", content_of(depots));
  const std::vector<std::array<std::string, 3>> faults{
      {"--time-limit", "nan", "--time-limit"},
      {"--time-limit", "10s", "'10s'"},
      {"--threads", "0", "--threads"},
      {"--seed", "-1", "--seed"},
      {"--heuristic", "pump,guess", "guess"},
      {"--set", "pump.colour=red", "pump.colour"},
      {"--set", "colour", "KEY=VALUE"},
      {"--lp-method", "dual", "--relax"},
      {"--maximize", "--minimize", "excludes"},
      {"--fast", "--json", "--fast"},
      {"--solution", scratch.path("missing/best.sol"), "cannot write"},
      {"--pool", "3", "--pool-dir"},
      {"--pool-dir", model + "/pool", "cannot make the folder"},
      {"--memory-limit", "2G", "--memory-limit"},
      {"--solution", model, "this is the model"},
  };
  for (const auto& [option, value, cause] : faults) {
    const Outcome outcome = run_foothold({"solve", model, option, value});
    INFO(outcome.errors);
    CHECK(outcome.exit_code == 2);
    CHECK(outcome.output.empty());
    CHECK(mentions(outcome.errors, cause));
  }
}

}  // namespace
}  // namespace foothold::test
