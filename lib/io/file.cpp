#include "io/file.hpp"

#include <fcntl.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cstring>
#include <memory>
#include <system_error>

#include "support/error.hpp"

namespace gw {
namespace {

[[noreturn]] void fail_to_read(const std::string& path, int code) {
  fail(GRAVWALK_ERROR_FILE, "{}: cannot be read: {}", path, std::generic_category().message(code));
}

int64_t line_at(const Array<char>& text, const char* place) {
  return 1 + std::count(text.data(), place, '\n');
}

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
  Array<char> text(3 * file.bytes.size() + 4);
  char* from = file.bytes.data();
  char* to = text.data();
  size_t left = file.bytes.size();
  size_t room = text.size();
  if (left > 0 && iconv(converter.get(), &from, &left, &to, &room) == static_cast<size_t>(-1))
    return line_at(text, to);
  text.resize(text.size() - room);
  file.bytes = std::move(text);
  return 0;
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

void refuse_binary(const File& file) {
  if (file.view().find('\0') == std::string_view::npos) return;
  const bool zip = file.view().substr(0, 2) == "PK";
  fail(GRAVWALK_ERROR_FORMAT, "{}: is not text{}", file.name,
       zip ? " but a zip archive or a workbook; save the table as CSV"
           : ", nor a whole binary STL file");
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
  refuse_binary(file);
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

File read_file(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_read(path, errno);
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> stream(gzdopen(descriptor, "rb"), gzclose);
  if (!stream) {
    close(descriptor);
    throw std::bad_alloc();
  }
  struct stat status {};
  if (fstat(descriptor, &status) != 0) fail_to_read(path, errno);
  const auto too_large = [&] {
    fail(GRAVWALK_ERROR_FORMAT, "{}: is larger than the limit of {} bytes", path, kLargestFile);
  };
  if (status.st_size > kLargestFile) too_large();

  constexpr int64_t piece = 1 << 18;
  File file{path, {}};
  gzbuffer(stream.get(), piece / 4);
  for (int64_t unbroken = 0;;) {
    const int64_t size = file.bytes.count();
    if (size == piece) file.bytes.reserve(status.st_size + piece);
    file.bytes.resize(size + piece);
    const int got = gzread(stream.get(), &file.bytes[size], piece);
    const int reason = errno;
    int code = Z_OK;
    const char* message = gzerror(stream.get(), &code);
    if (code == Z_ERRNO) fail_to_read(path, reason);
    if (code == Z_MEM_ERROR) throw std::bad_alloc();
    if (code != Z_OK)
      fail(GRAVWALK_ERROR_FORMAT, "{}: its gzip data are damaged or cut short ({})", path,
           std::strrchr(message, ':') + 2);
    file.bytes.resize(size + got);
    if (got < piece) return file;
    if (size > kLargestFile) too_large();
    unbroken =
        file.view().find_first_of("\r\n", size) == std::string_view::npos ? unbroken + piece : 0;
    if (unbroken >= kLongestLine) {
      fail(GRAVWALK_ERROR_FORMAT, "{}, line {}: is longer than the limit of {} bytes", path,
           line_at(file.bytes, &file.bytes[size]), kLongestLine);
    }
  }
}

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
