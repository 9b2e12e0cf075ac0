// <CPLEXSolution> holds <header objectiveValue writeLevel> and <variable name index value>, in
// solutions and in starts alike. <CPLEXSolutions> holds several.

#include "solution/formats.hpp"

#ifdef FOOTHOLD_HAS_EXPAT
#include <expat.h>
#include <utf8/checked.h>

#include <algorithm>
#include <exception>
#include <iterator>
#include <memory>

#include "text/number.hpp"
#include "text/utf8.hpp"
#endif

namespace foothold::io {

#ifdef FOOTHOLD_HAS_EXPAT
namespace {

/// Empty if the element lacks it.
std::string_view attribute(const char** attributes, std::string_view name) {
  for (; *attributes != nullptr; attributes += 2) {
    if (attributes[0] == name) return attributes[1];
  }
  return {};
}

/// CPLEX reads each byte of a model as a Latin-1 character, and writes those in UTF-8. This gives
/// the bytes back, or "" if there is another character.
std::string bytes_read_as(std::string_view name) {
  std::u32string characters;
  utf8::utf8to32(name.begin(), name.end(), std::back_inserter(characters));
  if (std::ranges::any_of(characters, [](char32_t c) { return c > 0xFF; })) return "";
  return {characters.begin(), characters.end()};
}

class XmlReader {
 public:
  // The text may have been decoded, so what it declares is overruled.
  XmlReader(Source& source, std::string_view text, Listing& listing)
      : source_(source),
        text_(text),
        listing_(listing),
        parser_(XML_ParserCreate(is_utf8(text) ? "UTF-8" : "ISO-8859-1"), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetStartElementHandler(parser_.get(), [](void* self, const char* name, const char** list) {
      auto& reader = *static_cast<XmlReader*>(self);
      reader.guarded([&] { reader.read_element(name, list); });
    });
    // A document type could define entities, which let a small file stand for a huge one.
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* self, const char*, const char*,
                                                     const char*, int) {
      auto& reader = *static_cast<XmlReader*>(self);
      reader.guarded([&] { reader.source_.fail(reader.place(), "a DOCTYPE is not supported"); });
    });
  }

  void read(Budget& budget) {
    for (std::size_t from = 0; from < text_.size(); from += kBytesPerStep) {
      const std::string_view part = text_.substr(from, kBytesPerStep);
      const bool is_last = from + part.size() == text_.size();
      const XML_Status status = XML_Parse(parser_.get(), part.data(), size_of(part), is_last);
      if (failure_) std::rethrow_exception(failure_);
      if (status != XML_STATUS_OK) {
        const XML_Error error = XML_GetErrorCode(parser_.get());
        if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
        source_.fail(place(), std::string("damaged or cut-off XML: ") + XML_ErrorString(error));
      }
      // The parser starts an unfinished tag anew with each part.
      if (from + part.size() > offset() + kLongestTag) {
        source_.fail(place(), "an XML tag or comment has more than 1 MB, which is the limit");
      }
      charge(budget, kWorkPerByte * part.size());
    }
    if (solutions_ == 0) source_.fail(text_, "XML, but not a CPLEXSolution");
  }

 private:
  static constexpr std::size_t kLongestTag = 1'000'000;
  static constexpr std::size_t kWorkPerByte = 4;

  /// An exception must not pass through the C library.
  template <class Action>
  void guarded(Action action) {
    if (failure_) return;
    try {
      action();
    } catch (...) {
      failure_ = std::current_exception();
      XML_StopParser(parser_.get(), XML_FALSE);
    }
  }

  [[nodiscard]] std::size_t offset() const {
    return std::clamp<std::int64_t>(XML_GetCurrentByteIndex(parser_.get()), 0, text_.size());
  }
  [[nodiscard]] std::string_view place() const {
    return text_.substr(offset(), XML_GetCurrentByteCount(parser_.get()));
  }

  void read_element(std::string_view element, const char** attributes) {
    if (element == "CPLEXSolution" && ++solutions_ > 1) {
      source_.warn(place(), "starts another solution; only the first is used");
    }
    if (solutions_ != 1) return;
    if (element == "header") read_header(attributes);
    if (element != "variable") return;
    const std::string_view name = attribute(attributes, "name");
    const double value = parse_number(trim(attribute(attributes, "value")));
    if (name.empty()) {
      return listing_.set_at(parse_number(attribute(attributes, "index")), value, place());
    }
    const std::size_t at = name.size() > kMaxNameBytes ? name.npos : place().find(name);
    const std::string bytes = is_ascii(name) || listing_.knows(name) ? "" : bytes_read_as(name);
    listing_.set(!bytes.empty() && listing_.knows(bytes) ? bytes : name, value,
                 at == name.npos ? place() : place().substr(at, name.size()));
  }

  /// The write levels are 1 for all columns, 2 for the discrete ones, and 3 and 4 for those among
  /// them that are not zero.
  void read_header(const char** attributes) {
    const double objective = parse_number(attribute(attributes, "objectiveValue"));
    if (std::isfinite(objective)) listing_.objective = objective;
    const std::string_view level = attribute(attributes, "writeLevel");
    if (level == "3") listing_.implied_zeros = ImpliedZeros::all;
    if (level == "4") listing_.implied_zeros = ImpliedZeros::integers;
  }

  Source& source_;
  std::string_view text_;
  Listing& listing_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr failure_;
  std::int64_t solutions_ = 0;
};

}  // namespace

void read_cplex_xml(Source& source, std::string_view start, Listing& listing, Budget& budget) {
  XmlReader(source, start, listing).read(budget);
}
#else
void read_cplex_xml(Source& source, std::string_view start, Listing&, Budget&) {
  source.fail(start, "this is XML, and this build lacks the Expat library to read it");
}
#endif

}  // namespace foothold::io
