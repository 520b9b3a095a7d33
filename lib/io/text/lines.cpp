#include "io/text/lines.hpp"

#include "support/checks.hpp"

namespace gw {
namespace {

// Commas are decimal marks if no number has a point, and each word with a comma has just one,
// between digits. A wrong guess would upset the counts that all these formats state.
char find_decimal_mark(std::string_view text, std::string_view comment_marks) {
  if (text.find(',') == std::string_view::npos) return '.';
  bool any = false;
  bool in_word = false;
  const auto digit = [&](size_t i) { return i < text.size() && text[i] >= '0' && text[i] <= '9'; };
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (comment_marks.find(c) != std::string_view::npos)
      i = std::min(text.find('\n', i), text.size());
    if (c == '.' && digit(i + 1)) return '.';
    if (c == ',' && digit(i - 1)) {
      if (in_word || !digit(i + 1)) return '.';
      any = in_word = true;
    }
    if (c == ' ' || c == '\t' || c == '\n' || c == ';' || c == '"') in_word = false;
  }
  return any ? ',' : '.';
}

}  // namespace

Lines::Lines(const File& file, const ReadOptions& options, std::string_view comment_marks)
    : file_(&file),
      unread_(file.view()),
      number_(-file.lines_added),
      decimal_mark_(options.decimal_mark != 0 ? options.decimal_mark
                                              : find_decimal_mark(unread_, comment_marks)) {
  for (const char c : std::string_view(" \t;\"\v\f\n"))
    kinds_[static_cast<unsigned char>(c)] = kSeparator;
  if (decimal_mark_ == '.') kinds_[static_cast<unsigned char>(',')] = kSeparator;
  for (const char c : comment_marks) kinds_[static_cast<unsigned char>(c)] = kComment;
}

bool Lines::next_raw() {
  rest_ = {};
  if (unread_.empty()) return false;
  ++number_;
  const size_t end = std::min(unread_.find('\n'), unread_.size());
  if (end > kLongestLine) fail("is longer than the limit of {} bytes", kLongestLine);
  rest_ = line_ = unread_.substr(0, end);
  unread_.remove_prefix(std::min(end + 1, unread_.size()));
  return true;
}

bool Lines::next() {
  while (next_raw()) {
    if (!at_end_of_line()) return true;
  }
  return false;
}

void Lines::require_next(std::string_view wanted) {
  if (!next()) fail("the file ends before {}", wanted);
}

bool Lines::at_end_of_line() {
  while (!rest_.empty() && kind(rest_[0]) == kSeparator) rest_.remove_prefix(1);
  return rest_.empty() || kind(rest_[0]) == kComment;
}

std::string_view Lines::word() {
  if (at_end_of_line()) return {};
  size_t end = 1;
  while (end < rest_.size() && kind(rest_[end]) == kLetter) ++end;
  const std::string_view found = rest_.substr(0, end);
  rest_.remove_prefix(end);
  return found;
}

std::string_view Lines::any_word() {
  return !at_end_of_line() || next() ? word() : std::string_view();
}

std::vector<std::string_view> Lines::words() {
  std::vector<std::string_view> all;
  while (!at_end_of_line()) all.push_back(word());
  return all;
}

double Lines::to_real(std::string_view word, std::string_view what) const {
  if (word.empty()) fail("{} is missing", what);
  std::optional<double> value = to_number(word, decimal_mark_);
  if (!value) value = to_number(trimmed(word));
  if (!value) fail("{} is {}, which is not a number", what, quotation(word));
  return *value;
}

double Lines::coordinate(std::string_view what) {
  const double value = real(what);
  if (!(std::abs(value) <= kLargestCoordinate))
    fail("{} is {}, which is not finite or beyond the limit of {}", what, value,
         kLargestCoordinate);
  return value;
}

int64_t Lines::integer(std::string_view what) {
  const std::string_view text = word();
  if (text.empty()) fail("{} is missing", what);
  const std::optional<int64_t> value = to_integer(text);
  if (!value) fail("{} is {}, which is not a whole number", what, quotation(text));
  return *value;
}

int64_t Lines::count(std::string_view what, int64_t bytes_each) {
  const int64_t value = integer(fmt::format("the number of {}", what));
  check_room(value, what, bytes_each);
  return value;
}

void Lines::check_room(int64_t count, std::string_view what, int64_t bytes_each) const {
  if (count < 0) fail("the number of {} is negative ({})", what, count);
  if (count > kMostCount) fail("{} {} are above the limit of {}", count, what, kMostCount);
  if (count * bytes_each > count_of(unread_) + count_of(rest_) + 1) {
    fail("{} {} are expected, but the file is too short to hold them", count, what);
  }
}

std::string Lines::place() const {
  return number_ > 0 ? fmt::format("{}, line {}", name(), number_) : name();
}

}  // namespace gw
