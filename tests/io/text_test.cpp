#include <vector>

#include "base/random.hpp"
#include "reading.hpp"
#include "support/catch.hpp"
#include "text/line_scanner.hpp"
#include "text/name_table.hpp"
#include "text/number.hpp"
#include "text/utf8.hpp"

namespace foothold::test {
namespace {

const std::string cases = FOOTHOLD_SOURCE_DIR "/tests/io/formats/";

TEST_CASE("The line scanner finds the words that a stream finds, wherever its blocks end") {
  Random random(1);
  std::string text;
  for (int k = 0; k < 50'000; ++k) {
    text += random.below(100) == 0
                ? '\n'
                : (random.below(9) == 0 ? " \t"[k % 2] : "a\xE9\x1B\x8A\xA0"[k % 5]);
  }
  Budget budget;
  const io::Source source("text", io::Bytes("start" + text), budget);
  io::LineScanner scanner(source, budget,
                          GENERATE(lp::InstructionSet::plain, lp::best_instruction_set()));
  std::istringstream lines("start" + text);
  for (std::string expected; std::getline(lines, expected);) {
    std::istringstream stream(expected);
    std::vector<std::string> words(std::istream_iterator<std::string>(stream), {});
    if (words.empty()) continue;
    words.resize(std::min<std::size_t>(words.size(), io::Line::kMaxWords));
    const io::Line* line = scanner.next();
    REQUIRE(line != nullptr);
    REQUIRE(std::string(line->text) == expected);
    REQUIRE(line->count == size_of(words));
    for (int k = 0; k < line->count; ++k) REQUIRE(std::string((*line)[k]) == words[k]);
  }
  CHECK(scanner.next() == nullptr);
}

TEST_CASE("The name table tells apart names that differ in any one byte") {
  std::vector<std::string> names;
  for (std::size_t length = 1; length <= 40; ++length) {
    for (std::size_t at = 0; at < length; ++at) names.emplace_back(length, 'a')[at] = 'b';
  }
  io::NameTable table;
  for (Index k = 0; k < size_of(names); ++k) REQUIRE(table.insert(names[k]) == std::pair(k, true));
  for (Index k = 0; k < size_of(names); ++k) {
    REQUIRE(table.find(std::string(names[k])) == k);
    REQUIRE(!io::NameTable::same(names[k], std::string(names[k].size(), 'a')));
  }
  CHECK(table.find("aaaaaaaaa") == kNone);
}

TEST_CASE("A number is a whole word") {
  CHECK(io::parse_number("+1.5D-1") == 0.15);
  CHECK(io::parse_number("-Infinity") == -kInfinity);
  for (const char* word : {"", "+", "+-1", "1e", "1d", "0x10", "1.2.3", "1,5", "nan", "12abc"}) {
    CHECK(std::isnan(io::parse_number(word)));
  }
}

TEST_CASE("Encodings and line endings do not change a model") {
  const std::u32string text = U"Minimize\n é\U0001F600\nEnd\n";
  const std::string expected = "min 1 \xC3\xA9\xF0\x9F\x98\x80";
  const auto encode = [](const auto& units, bool big_endian) {
    std::string bytes;
    for (const auto unit : units) {
      for (std::size_t k = 0; k < sizeof unit; ++k) {
        bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - k : k));
      }
    }
    return bytes;
  };
  const std::u16string narrow = u"Minimize\r é\U0001F600\r\nEnd\r\x1A";
  for (const bool big_endian : {false, true}) {
    CHECK(mentions(read_text(encode(text, big_endian)).outcome, "without a byte-order mark"));
    CHECK(read_text(encode(U"\uFEFF" + text, big_endian)).outcome == expected);
    CHECK(mentions(read_text(encode(narrow, big_endian)).outcome, "without a byte-order mark"));
    const std::u16string lone_half{0xFEFF, 'a', 0xD83D, 'b'};
    CHECK(mentions(read_text(encode(lone_half, big_endian)).outcome, "damaged or cut-off UTF-16"));
    CHECK(
        mentions(read_text(encode(U"\uFEFF" + text, big_endian) + "a").outcome, "cut-off UTF-32"));

    // Wherever a step of decoding ends, some pair of surrogates lies across it.
    std::u16string long_comment = u"\uFEFF\\ " + std::u16string(big_endian ? 1 : 2, u' ');
    for (int k = 0; k < 200'000; ++k) long_comment += u"\U0001F600";
    long_comment += u'\n';
    CHECK(read_text(encode(long_comment + narrow, big_endian)).outcome == expected);
    CHECK(read_text(encode(u"\uFEFF" + narrow, big_endian)).outcome == expected);
  }
}

TEST_CASE("Any bytes can be shown") {
  CHECK(io::as_utf8("caf\xC3\xA9 caf\xE9 \xC0\x80") == "caf\xC3\xA9 caf\xC3\xA9 \xC3\x80\xC2\x80");
  CHECK(!io::is_utf8("\xED\xA0\x80"));  // A surrogate.
  CHECK(io::printable("\x1B[2J\x7F\xC2\x9B\x9B\xC3\xA9") == "\\x1b[2J\\x7f\\x9b\\x9b\xC3\xA9");
}

TEST_CASE("Compressed data is recognised by its content, and must be whole", "[compression]") {
  const std::string name = GENERATE("mps-gzip.mps.gz", "mps-bzip2.mps.bz2");
  const std::string packed = content_of(cases + name);
  CHECK(read_text(packed).model.column_count() == 2);
  CHECK(mentions(read_text(packed + packed).outcome, "follows ENDATA"));
  CHECK(mentions(read_text(packed.substr(0, packed.size() - 3)).outcome, "damaged or cut off"));
  CHECK(mentions(read_text("PK\x03\x04").outcome, "compressed with zip"));
}

TEST_CASE("Reading ends with its budget", "[compression]") {
  for (const char* name : {"mps-tabs.mps", "lp-sos.lp", "mps-gzip.mps.gz"}) {
    Budget whole;
    REQUIRE(io::read_model(cases + name, whole));
    Budget half({.work = whole.spent() / 2});
    CHECK(!io::read_model(cases + name, half));
  }
}

}  // namespace
}  // namespace foothold::test
