#include "io/text/words.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace gw {
namespace {

constexpr std::string_view kNoBreakSpace = "\xc2\xa0";
constexpr std::string_view kNarrowSpace = "\xe2\x80\xaf";
constexpr std::string_view kMinusSign = "\xe2\x88\x92";

bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Removes `start` from the text, if it is there.
bool take(std::string_view& text, std::string_view start) {
  if (text.substr(0, start.size()) != start) return false;
  text.remove_prefix(start.size());
  return true;
}

size_t leading_digits(std::string_view text) {
  return std::find_if_not(text.begin(), text.end(), is_digit) - text.begin();
}

// Moves the digits of "1 234 567" to `plain`.
void take_groups(std::string_view& word, char decimal_mark, std::string& plain) {
  const size_t first = leading_digits(word);
  if (first == 0 || first > 3 || word[0] == '0') return;
  plain += word.substr(0, first);
  word.remove_prefix(first);
  while (true) {
    std::string_view rest = word;
    const bool mark = take(rest, decimal_mark == '.' ? "," : ".") || take(rest, " ") ||
                      take(rest, "'") || take(rest, kNoBreakSpace) || take(rest, kNarrowSpace);
    if (!mark || leading_digits(rest) != 3) return;
    plain += rest.substr(0, 3);
    word = rest.substr(3);
  }
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (take(text, " ") || take(text, "\t") || take(text, kNoBreakSpace)) {
  }
  while (!text.empty()) {
    const bool wide = text.size() >= 2 && text.substr(text.size() - 2) == kNoBreakSpace;
    if (!wide && text.back() != ' ' && text.back() != '\t') break;
    text.remove_suffix(wide ? 2 : 1);
  }
  return text;
}

std::string key_of(std::string_view text) {
  constexpr std::pair<std::string_view, std::string_view> spelled[]{
      {"\xc2\xb2", "2"}, {"\xc2\xb3", "3"},   {"\xc2\xb5", "u"},
      {"\xce\xbc", "u"}, {"\xc2\xb0", "deg"}, {"\xc3\xb6", "o"}};
  std::string key;
  while (!text.empty()) {
    const char c = text[0];
    if (is_digit(c) || (c >= 'a' && c <= 'z')) key += c;
    if (c >= 'A' && c <= 'Z') key += static_cast<char>(c - 'A' + 'a');
    for (const auto& [sign, letters] : spelled) {
      if (text.substr(0, 2) == sign) key += letters;
    }
    text.remove_prefix(1);
  }
  return key;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

bool starts_with(std::string_view text, std::string_view start) { return take(text, start); }

bool mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool is_one_of(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    const size_t end = std::min(list.find(' '), list.size());
    if (list.substr(0, end) == word) return true;
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return false;
}

std::string quotation(std::string_view text) {
  size_t length = std::min<size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  std::string shown(text.substr(0, length));
  std::replace_if(
      shown.begin(), shown.end(), [](char c) { return c >= 0 && c < ' '; }, ' ');
  return '"' + shown + (length < text.size() ? "...\"" : "\"");
}

std::string quoted_list(const std::vector<std::string>& names) {
  constexpr size_t most = 12;
  std::string list;
  for (size_t i = 0; i < std::min(names.size(), most); ++i)
    list += (i > 0 ? ", " : "") + quotation(names[i]);
  return names.empty() ? "none" : names.size() > most ? list + " and more" : list;
}

std::optional<double> to_number(std::string_view word, char decimal_mark, bool grouped) {
  double value = 0;
  const auto parse = [&](std::string_view text) {
    const auto [end, code] = std::from_chars(text.data(), text.data() + text.size(), value);
    return end == text.data() + text.size() ? code : std::errc::invalid_argument;
  };
  if (decimal_mark == '.' && parse(word) == std::errc{}) return value;
  if (word.size() > 400) return std::nullopt;

  std::string plain;
  if (take(word, "-") || take(word, kMinusSign)) {
    plain = "-";
  } else if (take(word, "+") && word.substr(0, 1) == "-") {
    return std::nullopt;
  }
  if (grouped) take_groups(word, decimal_mark, plain);
  for (const char c : word) {
    if (c != decimal_mark && (c == '.' || c == ',')) return std::nullopt;
    plain += c == decimal_mark ? '.' : c == 'D' || c == 'd' || c == 'E' ? 'e' : c;
  }
  const std::errc code = parse(plain);
  if (code == std::errc::result_out_of_range)
    return plain.find("e-") != std::string::npos ? 0 : HUGE_VAL;
  return code == std::errc{} ? std::optional(value) : std::nullopt;
}

std::optional<int64_t> to_integer(std::string_view word) {
  int64_t value = 0;
  const auto [end, code] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (code == std::errc{} && end == word.data() + word.size()) return value;
  const std::optional<double> number = to_number(word);
  if (!number || !(std::abs(*number) < 0x1p53) || *number != std::floor(*number))
    return std::nullopt;
  return static_cast<int64_t>(*number);
}

}  // namespace gw
