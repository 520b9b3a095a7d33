// The members of a zip archive in memory, through minizip.
#pragma once

#include <memory>
#include <optional>

#include "io/bytes/file.hpp"

namespace gw {

class Zip {
 public:
  // The file must outlive it.
  explicit Zip(const File& file);
  Zip(const Zip&) = delete;
  Zip& operator=(const Zip&) = delete;

  // Nothing if there is none of that name, in any case.
  std::optional<Array<char>> member(const std::string& name);

  struct Cursor {
    std::string_view bytes;
    size_t place;
  };

 private:
  const File& file_;
  Cursor cursor_;
  std::unique_ptr<void, int (*)(void*)> archive_;
  double unpacked_ = 0;  // so far
};

}  // namespace gw
