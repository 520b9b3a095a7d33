#include "io/text/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <memory>

#include "support/error.hpp"

namespace gw {
namespace {

using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

Converter open_converter(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  return {reinterpret_cast<intptr_t>(converter) == -1 ? nullptr : converter, iconv_close};
}

// Returns 0, or the line at which the bytes stop being valid; then it changes nothing.
int64_t convert(File& file, const std::string& encoding) {
  const Converter converter = open_converter(encoding);
  if (!converter)
    fail(GRAVWALK_ERROR_FORMAT, "{}: this system cannot convert from {}", file.name, encoding);
  // A few code pages make several characters of one byte, and then need a second try.
  for (size_t growth = 3;; growth *= 4) {
    Array<char> text(growth * file.bytes.size() + 16);
    char* from = file.bytes.data();
    char* to = text.data();
    size_t left = file.bytes.size();
    size_t room = text.size();
    constexpr auto failed = static_cast<size_t>(-1);
    // The second call gives up a last letter that is held back in case an accent follows.
    if ((left == 0 || iconv(converter.get(), &from, &left, &to, &room) != failed) &&
        iconv(converter.get(), nullptr, nullptr, &to, &room) != failed) {
      text.resize(text.size() - room);
      file.bytes = std::move(text);
      return 0;
    }
    if (errno != E2BIG) return 1 + std::count(text.data(), to, '\n');
    iconv(converter.get(), nullptr, nullptr, nullptr, nullptr);
  }
}

// What a byte-order mark says, or else the zero bytes of ASCII characters in UTF-16.
std::string marked_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  constexpr std::pair<std::string_view, const char*> marks[]{{"\xef\xbb\xbf"sv, "UTF-8"},
                                                             {"\xff\xfe\0\0"sv, "UTF-32LE"},
                                                             {"\0\0\xfe\xff"sv, "UTF-32BE"},
                                                             {"\xff\xfe"sv, "UTF-16LE"},
                                                             {"\xfe\xff"sv, "UTF-16BE"}};
  for (const auto& [mark, encoding] : marks) {
    if (bytes.substr(0, mark.size()) == mark) return encoding;
  }
  const size_t pairs = std::min<size_t>(bytes.size() / 2, 512);
  size_t low = 0;
  size_t high = 0;
  for (size_t i = 0; i < pairs; ++i) {
    low += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0 ? 1 : 0;
    high += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0 ? 1 : 0;
  }
  return 4 * low > 3 * pairs ? "UTF-16LE" : 4 * high > 3 * pairs ? "UTF-16BE" : "";
}

// Loggers pad comments, and the end of the file, with NUL bytes. Anywhere else they mean that the
// file is not text, or that a part of it was lost.
void remove_padding(File& file) {
  const std::string_view text = file.view();
  const size_t end = text.find_last_not_of('\0') + 1;
  for (size_t at = text.find('\0'); at < end; at = text.find('\0', at)) {
    const size_t start = text.find_last_of("\r\n", at) + 1;
    const std::string_view before = text.substr(start, at - start);
    const size_t mark = before.find_first_not_of(" \t");
    at = std::min(text.find_first_of("\r\n", at), text.size());
    // A run as long as a disk's sector may have taken the place of rows.
    if (mark == std::string_view::npos ||
        std::string_view("#!%/").find(before[mark]) == std::string_view::npos ||
        at - start - before.size() >= 512) {
      fail(GRAVWALK_ERROR_FORMAT,
           "{}: is not text (line {} has NUL bytes), nor a whole binary STL file or any other "
           "binary format that is read",
           file.name, 1 + std::count(text.begin(), text.begin() + start, '\n'));
    }
    std::replace(&file.bytes[start], file.bytes.data() + at, '\0', ' ');
  }
  if (end < text.size() && end > 0 && text[end - 1] != '\n' && text[end - 1] != '\r' &&
      text[end - 1] != '\x1a')
    fail(GRAVWALK_ERROR_FORMAT, "{}: is not text, or its last line is cut short by NUL bytes",
         file.name);
  file.bytes.resize(end);
}

void to_utf8(File& file, const ReadOptions& options) {
  std::string encoding = marked_encoding(file.view());
  if (encoding.empty()) encoding = options.encoding;
  if (!encoding.empty()) {
    if (const int64_t line = convert(file, encoding); line > 0) {
      fail(GRAVWALK_ERROR_FORMAT,
           "{}, line {}: is not valid {} text; name its encoding with --encoding", file.name, line,
           encoding);
    }
  }
  remove_padding(file);
  unsigned char seen = 0;
  for (const char c : file.bytes) seen |= c;
  if (!encoding.empty() || seen < 0x80) return;
  if (const int64_t line = convert(file, "UTF-8"); line > 0) {
    // Numbers are the same in every code page, so this can change only how names are spelled.
    if (convert(file, "CP1252") > 0) convert(file, "ISO-8859-1");
    warn(
        fmt::format("{}, line {}: is not UTF-8, and was read as Windows-1252; if names look wrong, "
                    "name the code page with --encoding",
                    file.name, line));
  }
}

}  // namespace

void decode(File& file, const ReadOptions& options) {
  to_utf8(file, options);
  Array<char>& text = file.bytes;
  while (file.view().substr(0, 3) == "\xef\xbb\xbf") text.erase(text.begin(), text.begin() + 3);
  while (!text.empty() && text.back() == '\x1a') text.pop_back();  // DOS's end of file
  if (file.view().find('\r') == std::string_view::npos) return;
  size_t kept = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r' || i + 1 == text.size() || text[i + 1] != '\n')
      text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

bool is_known_encoding(const std::string& encoding) {
  return !encoding.empty() && open_converter(encoding) != nullptr;
}

}  // namespace gw
