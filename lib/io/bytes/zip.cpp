#include "io/bytes/zip.hpp"

#include <minizip/unzip.h>

#include <algorithm>

#include "support/error.hpp"

namespace gw {
namespace {

Zip::Cursor& cursor_of(voidpf opaque) { return *static_cast<Zip::Cursor*>(opaque); }

unzFile open_in_memory(Zip::Cursor& cursor) {
  zlib_filefunc64_def calls{};
  calls.opaque = &cursor;
  calls.zopen64_file = [](voidpf opaque, const void*, int) { return opaque; };
  calls.zread_file = [](voidpf opaque, voidpf, void* to, uLong size) -> uLong {
    Zip::Cursor& at = cursor_of(opaque);
    const size_t got = at.bytes.copy(static_cast<char*>(to), size, at.place);
    at.place += got;
    return got;
  };
  calls.ztell64_file = [](voidpf opaque, voidpf) -> ZPOS64_T { return cursor_of(opaque).place; };
  calls.zseek64_file = [](voidpf opaque, voidpf, ZPOS64_T offset, int origin) -> long {
    Zip::Cursor& at = cursor_of(opaque);
    const size_t start = origin == ZLIB_FILEFUNC_SEEK_SET   ? 0
                         : origin == ZLIB_FILEFUNC_SEEK_CUR ? at.place
                                                            : at.bytes.size();
    if (offset > at.bytes.size() - start) return -1;
    at.place = start + offset;
    return 0;
  };
  calls.zclose_file = calls.zerror_file = [](voidpf, voidpf) { return 0; };
  return unzOpen2_64("", &calls);
}

[[noreturn]] void fail_to_unzip(const File& file) {
  fail(GRAVWALK_ERROR_FORMAT,
       "{}: is a zip archive or a workbook that is damaged, cut short or locked; save the table as "
       "CSV",
       file.name);
}

}  // namespace

Zip::Zip(const File& file)
    : file_(file), cursor_{file.view(), 0}, archive_(open_in_memory(cursor_), unzClose) {
  if (!archive_) fail_to_unzip(file);
}

std::optional<Array<char>> Zip::member(const std::string& name) {
  constexpr int any_case = 2;
  if (unzLocateFile(archive_.get(), name.c_str(), any_case) != UNZ_OK) return std::nullopt;
  unz_file_info64 info{};
  if (unzGetCurrentFileInfo64(archive_.get(), &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK)
    fail_to_unzip(file_);
  unpacked_ += static_cast<double>(info.uncompressed_size);
  // Parsed XML takes several times the memory of its text.
  check_unpacking(file_.name, file_.bytes.count(), 4 * unpacked_);
  if (unzOpenCurrentFile(archive_.get()) != UNZ_OK) fail_to_unzip(file_);
  Array<char> bytes(info.uncompressed_size);
  for (size_t done = 0; done < bytes.size();) {
    const int got = unzReadCurrentFile(archive_.get(), &bytes[done],
                                       std::min<size_t>(bytes.size() - done, 1 << 24));
    if (got <= 0) fail_to_unzip(file_);
    done += got;
  }
  if (unzCloseCurrentFile(archive_.get()) != UNZ_OK) fail_to_unzip(file_);
  return bytes;
}

}  // namespace gw
