/* Writes text to a file, and reads it back through the library. */
#ifndef TESTS_FILES_H
#define TESTS_FILES_H

#include "support/models.h"

/* Each test program has its own working folder. */
static inline const char* write_bytes(const char* name, const void* bytes, size_t size) {
  FILE* file = fopen(name, "wb");
  assert_non_null(file);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  fclose(file);
  return name;
}

static inline const char* write_text(const char* name, const char* text) {
  return write_bytes(name, text, strlen(text));
}

#endif
