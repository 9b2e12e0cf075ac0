#include "options/option_table.hpp"

#include "support/catch.hpp"
#include "support/errors.hpp"

namespace foothold::heuristics {
namespace {

enum class Colour : std::uint8_t { red, green, blue };

struct Paint {
  bool dry = true;
  int coats = 2;
  double share = 0.25;
  Colour colour = Colour::green;
  std::vector<HeuristicInfo> listing;
};

Paint configured(const std::vector<Setting>& settings) {
  Paint paint;
  OptionTable table(settings);
  table.begin_heuristic("paint", "Paints.");
  table.add_switch("dry", paint.dry, "Wait.");
  table.add_integer("coats", paint.coats, 1, 5000, "How often.");
  table.add_number("share", paint.share, 0, 1, "How much.");
  table.add_choice("colour", paint.colour, {"red", "green", "blue"}, "Which.");
  table.reject_unknown_keys();
  paint.listing = table.heuristics();
  return paint;
}

std::string error_for(const std::string& key, const std::string& value) {
  return test::error_of([&] { configured({{key, value}}); });
}

TEST_CASE("settings overwrite the defaults, and the later of two holds") {
  const Paint paint = configured({{"paint.dry", "off"},
                                  {"paint.coats", "3"},
                                  {"paint.coats", "1e3"},
                                  {"paint.colour", "blue"}});
  CHECK_FALSE(paint.dry);
  CHECK(paint.coats == 1000);
  CHECK(paint.share == 0.25);
  CHECK(paint.colour == Colour::blue);
}

TEST_CASE("the listing shows the defaults, whatever is set") {
  const Paint paint = configured({{"paint.share", ".5"}, {"paint.colour", "red"}});
  REQUIRE(paint.listing.size() == 1);
  const std::vector<OptionInfo>& options = paint.listing[0].options;
  REQUIRE(options.size() == 4);
  CHECK(options[1].values == "1 to 5000");
  CHECK(options[2].key == "paint.share");
  CHECK(options[2].default_value == "0.25");
  CHECK(options[3].default_value == "green");
}

TEST_CASE("a bad value is refused with what would do") {
  CHECK(error_for("paint.dry", "maybe") == "option paint.dry must be one of on, off, not 'maybe'");
  CHECK(error_for("paint.colour", "Red") ==
        "option paint.colour must be one of red, green, blue, not 'Red'");
  for (const std::string value : {"0", "2.5", "5001", "", "3x", "1e999"}) {
    CHECK(error_for("paint.coats", value) ==
          "option paint.coats must be an integer from 1 to 5000, not '" + value + "'");
  }
  for (const std::string value : {"-0.1", "nan", "inf", "0,5"}) {
    CHECK(error_for("paint.share", value) ==
          "option paint.share must be a number from 0 to 1, not '" + value + "'");
  }
}

TEST_CASE("an unknown key is refused with the known ones") {
  CHECK(error_for("paint.gloss", "red") ==
        "unknown option 'paint.gloss'; paint has dry, coats, share, colour");
  CHECK(error_for("varnish.dry", "on") == "unknown heuristic 'varnish'; there are paint");
  CHECK(error_for("wet", "on") == "unknown option 'wet'; keys read HEURISTIC.OPTION");
}

TEST_CASE("a mistyped key is refused with the nearest one") {
  for (const std::string key : {"paint.color", "paint.COLOUR", "paint.cloour", "paint.col"}) {
    CHECK(error_for(key, "red") == "unknown option '" + key + "'; did you mean 'paint.colour'?");
  }
  CHECK(error_for("print.dry", "on") == "unknown heuristic 'print'; did you mean 'paint'?");
  CHECK(error_for("dry", "on") == "unknown option 'dry'; did you mean 'paint.dry'?");
}

}  // namespace
}  // namespace foothold::heuristics
