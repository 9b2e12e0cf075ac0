#include "solver/news.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <span>

#include "base/random.hpp"

namespace foothold::heuristics {
namespace {

// A new layout takes a new number, so that two releases ignore each other.
constexpr std::uint64_t kLayout = 1;

enum ValueCode : unsigned { kZero, kOne, kSpelled };
constexpr std::size_t kCodesPerByte = 4;

class Hash {
 public:
  explicit Hash(std::uint64_t seed) : state_(seed) {}

  template <class... Values>
  void add(Values... values) {
    ((state_ = mix_bits(state_ + 1) ^ std::bit_cast<std::uint64_t>(double(values))), ...);
  }
  template <class Container>
  void add_all(const Container& values) {
    add(values.size());
    for (const auto value : values) add(value);
  }
  [[nodiscard]] std::uint64_t value() const { return mix_bits(state_); }

 private:
  std::uint64_t state_;
};

/// Ends a message, and ties its content to the model.
std::uint64_t seal(std::string_view content, std::uint64_t fingerprint) {
  std::uint64_t state = fingerprint + content.size();
  for (std::size_t at = 0; at < content.size(); at += sizeof state) {
    std::uint64_t word = 0;
    std::memcpy(&word, content.data() + at, std::min(sizeof word, content.size() - at));
    state = mix_bits(state ^ word);
  }
  return state;
}

template <class Value>
void put(std::string& message, Value value) {
  message.append(reinterpret_cast<const char*>(&value), sizeof value);
}

void put_vector(std::string& message, std::span<const double> values) {
  put(message, static_cast<std::uint32_t>(values.size()));
  const std::size_t codes = message.size();
  message.append((values.size() + kCodesPerByte - 1) / kCodesPerByte, '\0');
  for (std::size_t k = 0; k < values.size(); ++k) {
    const unsigned code = values[k] == 0 ? kZero : (values[k] == 1 ? kOne : kSpelled);
    message[codes + k / kCodesPerByte] |= static_cast<char>(code << 2 * (k % kCodesPerByte));
    if (code == kSpelled) put(message, values[k]);
  }
}

/// Past the end it gives zeros and empty things, and remembers that.
class MessageReader {
 public:
  explicit MessageReader(std::string_view content) : rest_(content) {}

  std::string_view bytes(std::size_t size) {
    has_overrun_ = has_overrun_ || size > rest_.size();
    if (has_overrun_) return {};
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  template <class Value>
  Value get() {
    Value value{};
    std::ranges::copy(bytes(sizeof value), reinterpret_cast<char*>(&value));
    return value;
  }

  std::vector<double> get_vector() {
    const std::size_t size = get<std::uint32_t>();
    const std::string_view codes = bytes(size / kCodesPerByte + (size % kCodesPerByte > 0));
    std::vector<double> values(has_overrun_ ? 0 : size);
    for (std::size_t k = 0; k < values.size(); ++k) {
      const unsigned byte = static_cast<unsigned char>(codes[k / kCodesPerByte]);
      const unsigned code = byte >> 2 * (k % kCodesPerByte) & 3U;
      values[k] = code < kSpelled ? code : get<double>();
    }
    return values;
  }

  [[nodiscard]] bool has_ended_exactly() const { return !has_overrun_ && rest_.empty(); }

 private:
  std::string_view rest_;
  bool has_overrun_ = false;
};

}  // namespace

std::uint64_t fingerprint(const mip::Model& model) {
  const lp::LinearProgram& program = model.relaxation;
  Hash hash(kLayout);
  hash.add(program.offset);
  for (const auto* values : {&program.cost, &program.column_lower, &program.column_upper,
                             &program.row_lower, &program.row_upper, &program.columns.values}) {
    hash.add_all(*values);
  }
  hash.add_all(program.columns.starts);
  hash.add_all(program.columns.indices);
  hash.add_all(model.column_types);
  for (const auto& [column, lower, upper] : model.semi_continuous) hash.add(column, lower, upper);
  for (const mip::SpecialOrderedSet& set : model.ordered_sets) {
    hash.add(set.type);
    hash.add_all(set.columns);
  }
  for (const mip::IndicatorRow& row : model.indicators) {
    hash.add(row.trigger, row.active_value, row.lower, row.upper);
    hash.add_all(row.entries.indices);
    hash.add_all(row.entries.values);
  }
  return hash.value();
}

std::string encode(const News& news, std::uint64_t fingerprint) {
  std::string message;
  put(message, news.bound);
  put<std::uint8_t>(message, news.has_ray);
  put<std::uint8_t>(message, news.find.has_value());
  if (news.find) {
    put<std::int32_t>(message, news.find->rank);
    put(message, static_cast<std::uint32_t>(news.find->source.size()));
    message += news.find->source;
    put_vector(message, news.find->point);
  }
  put(message, static_cast<std::uint8_t>(news.elites.members.size()));
  if (!news.elites.members.empty()) put(message, news.elites.number);
  for (const Migration::Keys& keys : news.elites.members) put_vector(message, keys);
  put(message, seal(message, fingerprint));
  return message;
}

std::optional<News> decode(std::string_view message, std::uint64_t fingerprint) {
  if (message.size() < sizeof fingerprint) return std::nullopt;
  const std::string_view content = message.substr(0, message.size() - sizeof fingerprint);
  if (MessageReader(message.substr(content.size())).get<std::uint64_t>() !=
      seal(content, fingerprint)) {
    return std::nullopt;
  }
  MessageReader reader(content);
  News news;
  news.bound = reader.get<double>();
  news.has_ray = reader.get<std::uint8_t>() != 0;
  if (reader.get<std::uint8_t>() != 0) {
    News::Find find;
    find.rank = reader.get<std::int32_t>();
    find.source = reader.bytes(reader.get<std::uint32_t>());
    find.point = reader.get_vector();
    news.find = std::move(find);
  }
  news.elites.members.resize(reader.get<std::uint8_t>());
  if (!news.elites.members.empty()) news.elites.number = reader.get<std::uint64_t>();
  for (Migration::Keys& keys : news.elites.members) keys = reader.get_vector();
  if (!reader.has_ended_exactly()) return std::nullopt;
  return news;
}

}  // namespace foothold::heuristics
