// Reads decoded text line by line and word by word, and says where a fault is.
#pragma once

#include <algorithm>
#include <charconv>
#include <vector>

#include "io/bytes/file.hpp"
#include "io/options.hpp"
#include "io/text/words.hpp"
#include "support/error.hpp"

namespace gw {

// A copy is a bookmark. The file must outlive it.
class Lines {
 public:
  // Any of `comment_marks` starts a comment that runs to the end of its line.
  Lines(const File& file, const ReadOptions& options, std::string_view comment_marks);

  // Moves to the next line, whatever it holds.
  bool next_raw();
  std::string_view raw() const { return line_; }
  // Moves to the next line that has a word.
  bool next();
  // The same, and fails if there is none: `wanted` says what should have come.
  void require_next(std::string_view wanted);

  // Words are separated by blanks, tabs, semicolons and quotes, and by commas unless those are the
  // decimal mark. Empty at the end of the line.
  std::string_view word();
  // The same, going on to later lines. Empty at the end of the file.
  std::string_view any_word();
  std::vector<std::string_view> words();
  bool at_end_of_line();
  // What is left of the line.
  std::string_view rest() const { return rest_; }

  double to_real(std::string_view word, std::string_view what) const;
  // The line's next word.
  double real(std::string_view what) { return to_real(word(), what); }
  // Calls use(value) for each word that is left in the file. In `use`, failures name its line.
  template <class Use>
  void each_real(std::string_view what, Use use);
  double coordinate(std::string_view what);
  int64_t integer(std::string_view what);
  // A count of things that take `bytes_each` or more each, which the rest of the file must hold.
  int64_t count(std::string_view what, int64_t bytes_each);
  void check_room(int64_t count, std::string_view what, int64_t bytes_each) const;

  int64_t number() const { return number_; }
  const std::string& name() const { return file_->name; }

  template <class... Args>
  [[noreturn]] void fail(fmt::format_string<Args...> text, Args&&... args) const {
    gw::fail(GRAVWALK_ERROR_FORMAT, "{}: {}", place(),
             fmt::format(text, std::forward<Args>(args)...));
  }
  // "name, line 3".
  std::string place() const;

 private:
  enum Kind : unsigned char { kLetter, kSeparator, kComment };
  Kind kind(char c) const { return kinds_[static_cast<unsigned char>(c)]; }

  const File* file_;
  std::string_view unread_, line_, rest_;  // of the file, this line, and what is left of it
  int64_t number_;
  char decimal_mark_;
  Kind kinds_[256]{};
};

// The inner loop of the largest files. It passes over a plain number's characters only once.
template <class Use>
void Lines::each_real(std::string_view what, Use use) {
  if (at_end_of_line() && !next()) return;
  const char* last = unread_.data() + unread_.size();
  const auto ends_word = [&](char c) { return kind(c) != kLetter; };
  for (const char* at = rest_.data(); at != last;) {
    if (kind(*at) == kComment) {
      at = std::find(at, last, '\n');
    } else if (kind(*at) == kSeparator) {
      number_ += *at == '\n' && at + 1 != last ? 1 : 0;
      ++at;
    } else {
      double value = 0;
      auto [end, code] = std::from_chars(at, last, value);
      if (code != std::errc{} || (end != last && !ends_word(*end))) {
        end = std::find_if(at, last, ends_word);
        value = to_real({at, static_cast<size_t>(end - at)}, what);
      }
      use(value);
      at = end;
    }
  }
  unread_ = rest_ = {};
}

}  // namespace gw
