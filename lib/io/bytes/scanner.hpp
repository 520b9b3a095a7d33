// Reads formats that have lines of text, with numbers between them as text or in binary.
#pragma once

#include "io/bytes/file.hpp"
#include "io/text/words.hpp"
#include "support/error.hpp"

namespace gw {

struct NumberType {
  enum Kind { kSigned, kUnsigned, kReal } kind;
  int bytes;
};
constexpr NumberType kInt32{NumberType::kSigned, 4};
constexpr NumberType kInt64{NumberType::kSigned, 8};
constexpr NumberType kFloat32{NumberType::kReal, 4};
constexpr NumberType kFloat64{NumberType::kReal, 8};

// By the names that PLY and VTK use: "uchar", "unsigned_int", "Float64", "vtktypeint64".
std::optional<NumberType> number_type(std::string_view name);

double number_at(const char* bytes, NumberType type, bool big_endian = false);

class Scanner {
 public:
  // The bytes must outlive it. `name` is for messages.
  Scanner(std::string name, std::string_view bytes)
      : name_(std::move(name)), all_(bytes), rest_(bytes) {}
  explicit Scanner(const File& file) : Scanner(file.name, file.view()) {}

  bool binary = false, big_endian = false;  // of the numbers

  // Trimmed. Moves past its end.
  std::string_view line();
  // The words of the next line that has any. None at the end of the file.
  std::vector<std::string_view> next_words();
  // Empty at the end of the file.
  std::string_view word();
  std::string_view bytes(int64_t count);
  std::string_view rest() const { return rest_; }

  double number(NumberType type);
  int64_t integer(NumberType type);
  std::vector<double> numbers(int64_t count, NumberType type);
  // A count of things of so many numbers each, which the rest of the file must have room for.
  int64_t checked_count(double count, std::string_view what, int64_t numbers_each = 1) const;
  int64_t to_count(std::string_view word, std::string_view what, int64_t numbers_each = 1) const;

  template <class... Args>
  [[noreturn]] void fail(fmt::format_string<Args...> text, Args&&... args) const {
    gw::fail(GRAVWALK_ERROR_FORMAT, "{}: {}", place(),
             fmt::format(text, std::forward<Args>(args)...));
  }

 private:
  std::string place() const;

  std::string name_;
  std::string_view all_, rest_;
};

// A number from a file as an index or a count; -1 if it is not whole, or is out of all range.
inline int64_t as_index(double number) {
  return number >= 0 && number < 0x1p53 &&
                 number == static_cast<double>(static_cast<int64_t>(number))
             ? static_cast<int64_t>(number)
             : -1;
}

}  // namespace gw
