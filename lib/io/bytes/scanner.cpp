#include "io/bytes/scanner.hpp"

#include <algorithm>
#include <cstring>

#include "support/checks.hpp"

namespace gw {
namespace {

bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

}  // namespace

std::optional<NumberType> number_type(std::string_view name) {
  constexpr std::pair<std::string_view, NumberType> types[]{
      {"char int8 signedchar", {NumberType::kSigned, 1}},
      {"uchar uint8 unsignedchar", {NumberType::kUnsigned, 1}},
      {"short int16", {NumberType::kSigned, 2}},
      {"ushort uint16 unsignedshort", {NumberType::kUnsigned, 2}},
      {"int int32 vtkidtype integer", kInt32},
      {"uint uint32 unsignedint", {NumberType::kUnsigned, 4}},
      {"long int64", kInt64},
      {"uint64 unsignedlong", {NumberType::kUnsigned, 8}},
      {"float float32", kFloat32},
      {"double float64", kFloat64}};
  std::string key = key_of(name);
  if (starts_with(key, "vtktype")) key.erase(0, 7);
  for (const auto& [names, type] : types) {
    if (is_one_of(key, names)) return type;
  }
  return std::nullopt;
}

double number_at(const char* bytes, NumberType type, bool big_endian) {
  uint64_t bits = 0;
  for (int i = 0; i < type.bytes; ++i)
    bits = bits << 8 | static_cast<unsigned char>(bytes[big_endian ? i : type.bytes - 1 - i]);
  if (type.kind == NumberType::kUnsigned) return static_cast<double>(bits);
  if (type.kind == NumberType::kSigned) {
    const int spare = 64 - 8 * std::max(type.bytes, 1);
    return static_cast<double>(static_cast<int64_t>(bits << spare) >> spare);
  }
  const auto low = static_cast<uint32_t>(bits);
  float narrow = 0;
  double wide = 0;
  std::memcpy(&narrow, &low, sizeof narrow);
  std::memcpy(&wide, &bits, sizeof wide);
  return type.bytes == 4 ? narrow : wide;
}

std::string_view Scanner::line() {
  std::string_view found = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(found.size() + 1, rest_.size()));
  if (!found.empty() && found.back() == '\r') found.remove_suffix(1);
  return trimmed(found);
}

std::vector<std::string_view> Scanner::next_words() {
  std::vector<std::string_view> words;
  while (words.empty() && !rest_.empty()) {
    Scanner part({}, line());
    for (std::string_view word = part.word(); !word.empty(); word = part.word())
      words.push_back(word);
  }
  return words;
}

std::string_view Scanner::word() {
  while (!rest_.empty() && is_space(rest_[0])) rest_.remove_prefix(1);
  return bytes(std::find_if(rest_.begin(), rest_.end(), is_space) - rest_.begin());
}

std::string_view Scanner::bytes(int64_t count) {
  if (count < 0 || count > count_of(rest_)) fail("the file ends too soon");
  const std::string_view found = rest_.substr(0, count);
  rest_.remove_prefix(count);
  return found;
}

double Scanner::number(NumberType type) {
  if (binary) return number_at(bytes(type.bytes).data(), type, big_endian);
  const std::string_view text = word();
  if (text.empty()) fail("the file ends too soon");
  const std::optional<double> value = to_number(text);
  if (!value) fail("{} stands where a number should", quotation(text));
  return *value;
}

int64_t Scanner::integer(NumberType type) {
  const double value = number(type);
  if (as_index(std::abs(value)) < 0) fail("{} stands where a whole number should", value);
  return static_cast<int64_t>(value);
}

std::vector<double> Scanner::numbers(int64_t count, NumberType type) {
  if (count > (count_of(rest_) + 1) / (binary ? type.bytes : 2))
    fail("{} numbers are expected, but the file is too short to hold them", count);
  std::vector<double> all(count);
  for (double& value : all) value = number(type);
  return all;
}

int64_t Scanner::checked_count(double count, std::string_view what, int64_t numbers_each) const {
  const int64_t whole = as_index(count);
  if (whole < 0 || whole > kMostCount)
    fail("the number of {} is {}, but must be from 0 to the limit of {}", what, count, kMostCount);
  if (whole * numbers_each > count_of(rest_))
    fail("{} {} are expected, but the file is too short to hold them", whole, what);
  return whole;
}

int64_t Scanner::to_count(std::string_view word, std::string_view what,
                          int64_t numbers_each) const {
  const std::optional<double> count = to_number(word);
  if (!count) fail("the number of {} is {}, which is not a number", what, quotation(word));
  return checked_count(*count, what, numbers_each);
}

std::string Scanner::place() const {
  const size_t done = all_.size() - rest_.size();
  if (binary) return fmt::format("{}, byte {}", name_, done);
  return fmt::format("{}, line {}", name_,
                     1 + std::count(all_.begin(), all_.begin() + (done > 0 ? done - 1 : 0), '\n'));
}

}  // namespace gw
