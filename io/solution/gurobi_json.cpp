// {"SolutionInfo": {"ObjVal": V}, "Vars": [{"VarName": NAME, "X": V}, ...]}, where a number may be
// in quotes. Zeros are left out. If columns have tags, those stand for the names, and only tagged
// columns are listed.

#include <cmath>
#include <nlohmann/json.hpp>

#include "solution/formats.hpp"
#include "text/number.hpp"

namespace foothold::io {
namespace {

/// Lets the handler of events see how far the parser has come.
struct Cursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char** position;

  reference operator*() const { return **position; }
  Cursor& operator++() {
    ++*position;
    return *this;
  }
  bool operator==(const Cursor& other) const { return *position == *other.position; }
};

class JsonReader {
 public:
  using Json = nlohmann::json;

  JsonReader(Source& source, std::string_view text, Listing& listing, Budget& budget)
      : source_(source), listing_(listing), budget_(budget), text_(text), position_(text.data()) {}

  void read() {
    const char* end = text_.data() + text_.size();
    Json::sax_parse(Cursor{&position_}, Cursor{&end}, this);
    if (listing_.empty()) {
      source_.fail(text_, "JSON, but it holds no solution: Gurobi's has ObjVal or Vars");
    }
    if (!has_tags_) listing_.implied_zeros = ImpliedZeros::all;
  }

  bool null() { return advance(); }
  bool boolean(bool) { return advance(); }
  bool binary(Json::binary_t&) { return advance(); }
  bool number_integer(std::int64_t value) { return number(static_cast<double>(value)); }
  bool number_unsigned(std::uint64_t value) { return number(static_cast<double>(value)); }
  bool number_float(double value, const std::string&) { return number(value); }
  bool string(const std::string& text) {
    const bool is_tag = key_ == "VTag" && name_.empty();
    if (section_ != "Vars" || (key_ != "VarName" && !is_tag)) return number(parse_number(text));
    name_ = text;
    name_place_ = between(std::max(text_.data(), position_ - 1 - text.size()), position_ - 1);
    return advance();
  }
  bool key(const std::string& text) {
    key_ = text;
    if (depth_ == 1) section_ = text;
    has_tags_ |= text == "VTag";
    return advance();
  }
  bool start_object(std::size_t) { return descend(); }
  bool start_array(std::size_t) { return descend(); }
  bool end_array() {
    --depth_;
    return advance();
  }
  bool end_object() {
    if (depth_-- != kColumnDepth || section_ != "Vars") return advance();
    if (name_.empty()) source_.fail(place(), "an entry of Vars has no VarName and no VTag");
    listing_.set(name_, value_, name_place_);
    name_.clear();
    value_ = std::nan("");
    return advance();
  }
  bool parse_error(std::size_t, const std::string& token, const Json::exception&) {
    const std::string_view near = std::string_view(token).substr(0, token.find("<U+"));
    source_.fail(place(), "damaged or cut-off JSON, or not UTF-8, at " + quote(near));
  }

 private:
  static constexpr int kColumnDepth = 3;
  static constexpr int kMostDepth = 32;

  [[nodiscard]] std::string_view place() const { return {position_ - 1, 1}; }

  bool advance() {
    charge(budget_, kWorkPerValue);
    return true;
  }
  bool descend() {
    if (++depth_ > kMostDepth) source_.fail(place(), "the JSON is nested too deeply");
    return advance();
  }
  bool number(double value) {
    if (section_ == "Vars" && key_ == "X" && depth_ == kColumnDepth) value_ = value;
    if (section_ != "SolutionInfo") return advance();
    if (key_ == "SolCount" && value == 0) {
      source_.fail(place(), "the file holds no solution: its SolCount is 0");
    }
    if (key_ == "ObjVal" && depth_ == 2 && std::isfinite(value)) listing_.objective = value;
    return advance();
  }

  Source& source_;
  Listing& listing_;
  Budget& budget_;
  std::string_view text_;
  const char* position_;
  int depth_ = 0;
  std::string section_;
  std::string key_;
  std::string name_;
  std::string_view name_place_;
  double value_ = std::nan("");
  bool has_tags_ = false;
};

}  // namespace

void read_gurobi_json(Source& source, std::string_view start, Listing& listing, Budget& budget) {
  JsonReader(source, start, listing, budget).read();
}

}  // namespace foothold::io
