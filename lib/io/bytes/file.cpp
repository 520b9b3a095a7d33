#include "io/bytes/file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>
#include <system_error>

#include "io/text/words.hpp"
#include "support/error.hpp"

namespace gw {
namespace {

[[noreturn]] void fail_to_read(const std::string& path, int code) {
  fail(GRAVWALK_ERROR_FILE, "{}: cannot be read: {}", path, std::generic_category().message(code));
}

// Deflate packs rows of numbers by 3 to 30, and a run of one byte by 1,000.
constexpr double kBestPacking = 250;

using GzipStream = std::unique_ptr<gzFile_s, int (*)(gzFile)>;

GzipStream open_regular(const std::string& path) {
  struct stat status {};
  const bool regular = stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
  return {regular ? gzopen(path.c_str(), "rbe") : nullptr, gzclose};
}

}  // namespace

File read_file(const std::string& path, int64_t expected) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_read(path, errno);
  const GzipStream stream(gzdopen(descriptor, "rb"), gzclose);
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
    if (size > expected && gzdirect(stream.get()) == 0 && S_ISREG(status.st_mode))
      check_unpacking(path, status.st_size, static_cast<double>(size));
    // Binary formats need no line ends, but they have NUL bytes and others.
    const std::string_view latest = file.view().substr(size);
    const bool one_byte = latest.find_first_not_of(latest[0]) == std::string_view::npos;
    const bool broken = !one_byte && (latest.find('\n') != std::string_view::npos ||
                                      latest.find('\r') != std::string_view::npos ||
                                      latest.find('\0') != std::string_view::npos);
    unbroken = broken || size < expected ? 0 : unbroken + piece;
    if (unbroken >= kLongestLine && file.view().substr(0, 1) != "<") {
      fail(GRAVWALK_ERROR_FORMAT, "{}, line {}: is {} longer than the limit of {} bytes", path,
           1 + std::count(file.bytes.begin(), file.bytes.end() - unbroken, '\n'),
           one_byte ? "a run of one character," : "a line", kLongestLine);
    }
  }
}

std::string head_of(const std::string& path) {
  const GzipStream stream = open_regular(path);
  std::string head(1024, '\0');
  head.resize(stream ? std::max(0, gzread(stream.get(), head.data(), head.size())) : 0);
  return head;
}

bool is_gzipped(const std::string& path) {
  const GzipStream stream = open_regular(path);
  return stream && gzdirect(stream.get()) == 0;
}

void check_unpacking(const std::string& name, int64_t packed, double unpacked) {
  if (unpacked <= kFreeUnpacking ||
      (unpacked <= kLargestFile && unpacked <= kBestPacking * static_cast<double>(packed)))
    return;
  fail(GRAVWALK_ERROR_FORMAT,
       "{}: {} bytes unpack to {:.0f} or more, which is beyond the limit of {} times; if the file "
       "is sound, save it without compression",
       name, packed, unpacked, kBestPacking);
}

void inflate_into(Array<char>& bytes, std::string_view stream, int64_t size,
                  const std::string& name) {
  constexpr int64_t deflates_limit = 1032;
  auto got = static_cast<uLongf>(size);
  const bool possible = size >= 0 && size <= deflates_limit * count_of(stream);
  if (possible) bytes.resize(bytes.size() + size);
  if (!possible ||
      uncompress(reinterpret_cast<Bytef*>(bytes.data() + bytes.size() - size), &got,
                 reinterpret_cast<const Bytef*>(stream.data()), stream.size()) != Z_OK ||
      got != static_cast<uLongf>(size))
    fail(GRAVWALK_ERROR_FORMAT, "{}: its compressed data are damaged or cut short", name);
}

namespace {

// The stem, the extension with its dot, and any ".gz".
std::array<std::string, 3> parts_of_name(const std::string& path) {
  const size_t size =
      path.size() - (path.size() > 3 && lower_case(path.substr(path.size() - 3)) == ".gz" ? 3 : 0);
  size_t dot = path.substr(0, size).find_last_of("./");
  if (dot == std::string::npos || path[dot] == '/') dot = size;
  return {path.substr(0, dot), path.substr(dot, size - dot), path.substr(size)};
}

}  // namespace

std::string extension_of(const std::string& path) { return lower_case(parts_of_name(path)[1]); }

std::vector<std::string> names_beside(const std::string& path, std::string_view extension) {
  const auto [stem, own, packed] = parts_of_name(path);
  std::array<std::string, 2> spellings{std::string(extension), std::string(extension)};
  for (char& c : spellings[own == lower_case(own) ? 1 : 0])
    c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  std::vector<std::string> names;
  for (const std::string& spelling : spellings) {
    const std::string name = stem + spelling;
    names.push_back(name + packed);
    names.push_back(name + (packed.empty() ? ".gz" : ""));
  }
  return names;
}

}  // namespace gw
