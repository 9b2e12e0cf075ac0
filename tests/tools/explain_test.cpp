#include "program.hpp"
#include "support/catch.hpp"

namespace foothold::test {
namespace {

const std::string short_of_staff =
    "min\n x + y + z\nst\n need(1): x >= 2\n need(2): y >= 2\n spare: z - x <= 7\n"
    " cap: x + y + 2 z <= 3\nend";

Event explained(const std::string& model, std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(), {"explain", "-", "--json"});
  const Outcome outcome = run_foothold(flags, model);
  CHECK(outcome.exit_code == 0);
  return outcome.result();
}

TEST_CASE("explain names the rows and bounds that cannot hold together") {
  const Event result = explained(short_of_staff);
  CHECK(result.at("status") == "infeasible");
  CHECK(result.at("rows") == R"-(["need(1)","need(2)","cap"])-");
  CHECK(result.at("bounds") == R"([{"column":"z","side":"lower"}])");
  CHECK(result.at("irreducible") == "true");
  CHECK(run_foothold({"explain", "-", "--quiet"}, short_of_staff)
            .output.starts_with("row need(1): x >= 2\nrow need(2): y >= 2\nrow cap: x + y + 2 z <= "
                                "3\nbound z >= 0\ninfeasible ("));
}

TEST_CASE("explain does not list what is kept") {
  CHECK(explained(short_of_staff, {"--keep", "need*"}).at("rows") == R"(["cap"])");
  CHECK(explained(short_of_staff, {"--keep", "c?p", "--keep", "need(1)"}).at("rows") ==
        R"-(["need(2)"])-");
  CHECK(explained(short_of_staff, {"--keep-bounds"}).at("bounds") == "[]");
  CHECK(mentions(
      run_foothold({"explain", "-", "--keep", "*", "--keep-bounds"}, short_of_staff).output,
      "What is kept is infeasible by itself."));
  const Outcome mistyped = run_foothold({"explain", "-", "--keep", "need"}, short_of_staff);
  CHECK(mistyped.exit_code == 2);
  CHECK(mentions(mistyped.errors, "--keep 'need' matches no row; did you mean 'need(1)'?"));
}

TEST_CASE("brackets in a pattern are literal if a name has them, and else a class") {
  const std::string model =
      "NAME\nROWS\n N obj\n G c[1]\n G c1\n G c2\n L \xC3\xA4z\nCOLUMNS\n a c[1] 1 \xC3\xA4z 1\n b "
      "c1 1 \xC3\xA4z 1\n"
      " c c2 1 \xC3\xA4z 1\nRHS\n r c[1] 1 c1 1\n r c2 1 \xC3\xA4z 2\nENDATA\n";
  const auto left_by = [&](const char* pattern) {
    return explained(model, {"--keep", "?z", "--keep", pattern}).at("rows");
  };
  CHECK(left_by("c[1]") == R"(["c1","c2"])");
  CHECK(left_by("c[*]") == R"(["c1","c2"])");
  CHECK(left_by("c[1-2]") == R"(["c[1]"])");
  CHECK(left_by("c[!1]") == R"(["c[1]","c1"])");
  CHECK(left_by("*1*") == R"(["c2"])");
}

TEST_CASE("explain lists indicator rows, ordered sets and semi-continuous columns") {
  const std::string model =
      "min\n x\nst\n on: b >= 1\n link: b = 1 -> x + y >= 1\n low: x <= 4\n some: w >= 1\n"
      "bounds\n 5 <= x <= 9\nbin\n b\nsemi\n x\nsos\n one: S1:: y:1 w:2\nend";
  const Event result = explained(model);
  CHECK(result.at("rows") == R"(["on","low","some"])");
  CHECK(result.at("indicators") == R"(["link"])");
  CHECK(result.at("ordered_sets") == R"(["one"])");
  CHECK(result.at("semi_continuous") == R"(["x"])");
  const Event kept = explained(model, {"--keep", "link", "--keep", "one"});
  CHECK((kept.at("indicators") == "[]" && kept.at("ordered_sets") == "[]"));
  CHECK(mentions(run_foothold({"explain", "-"}, model).output,
                 "indicator link: b = 1 -> x + y >= 1\n"));
}

TEST_CASE("explain tells a feasible model from a limit") {
  const Event feasible = explained("min\n x\nst\n c: x >= 1\nend");
  CHECK((feasible.at("status") == "feasible" && feasible.at("rows") == "[]"));
  const Outcome stopped =
      run_foothold({"explain", "-", "--json", "--work-limit", "0"}, short_of_staff);
  CHECK(stopped.exit_code == 1);
  CHECK((stopped.result().at("status") == "unknown" &&
         stopped.result().at("irreducible") == "false"));

  const std::string all_but_the_end =
      std::to_string(std::stoll(explained(short_of_staff).at("work")) / 2 + 2000);
  const Outcome partial =
      run_foothold({"explain", "-", "--work-limit", all_but_the_end}, short_of_staff);
  CHECK(partial.exit_code == 0);
  CHECK(mentions(
      partial.output,
      "The work limit is reached.\nThese cannot hold together, but the set may be reducible"));
}

TEST_CASE("the log of an infeasible solve points to explain, unless there is a cutoff") {
  CHECK(mentions(run_foothold({"solve", "-"}, short_of_staff).output, "'foothold explain'"));
  const std::string log =
      run_foothold({"solve", "-", "--cutoff", "-2"}, "min\n x\nst\n c: x >= -1\nend").output;
  CHECK(mentions(log, "No solution is as good as the cutoff -2"));
  CHECK_FALSE(mentions(log, "explain"));
}

}  // namespace
}  // namespace foothold::test
