// Calls GDAL's C API. It is loaded only when a file needs it, so neither the build nor a program
// that reads no raster depends on it. The command's writers use this too.
#pragma once

#include <dlfcn.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace gw::gdal {

// Values from gdal.h.
constexpr unsigned kOpenRaster = 0x02, kOpenArrays = 0x10;
constexpr int kRead = 0, kWrite = 1;
constexpr int kByte = 1, kFloat32 = 6, kFloat64 = 7;

// NULL if it is not installed.
inline void* library() {
  static void* const loaded = [] {
    void* found = dlopen("libgdal.so", RTLD_LAZY);
    // From GDAL 3.1 on. The calls used here have not changed.
    for (int version = 60; found == nullptr && version >= 27; --version)
      found = dlopen(("libgdal.so." + std::to_string(version)).c_str(), RTLD_LAZY);
    if (found != nullptr) reinterpret_cast<void (*)()>(dlsym(found, "GDALAllRegister"))();
    return found;
  }();
  return loaded;
}

template <class Result = void*, class... Args>
Result call(const char* name, Args... args) {
  void* function = dlsym(library(), name);
  if (function == nullptr) throw std::runtime_error(std::string("this GDAL lacks ") + name);
  return reinterpret_cast<Result (*)(Args...)>(function)(args...);
}

// Empty for NULL.
template <class... Args>
std::string text(const char* name, Args... args) {
  const char* found = call<const char*>(name, args...);
  return found != nullptr ? found : "";
}

inline std::vector<std::string> strings_of(const char* const* list) {
  std::vector<std::string> all;
  for (; list != nullptr && *list != nullptr; ++list) all.emplace_back(*list);
  return all;
}

// For a call whose list the caller must free.
template <class... Args>
std::vector<std::string> texts(const char* name, Args... args) {
  char** list = call<char**>(name, args...);
  std::vector<std::string> all = strings_of(list);
  call<void>("CSLDestroy", list);
  return all;
}

// A handle, and the name of the function that frees it.
struct Release {
  const char* name;
  void operator()(void* handle) const {
    if (void* function = dlsym(library(), name))
      reinterpret_cast<void (*)(void*)>(function)(handle);
  }
};
using Handle = std::unique_ptr<void, Release>;

// While this lives, GDAL prints nothing on this thread, and reports a GeoTIFF's vertical system.
class SilentScope {
 public:
  SilentScope() {
    call<void>("CPLPushErrorHandler", dlsym(library(), "CPLQuietErrorHandler"));
    call<void>("CPLErrorReset");
    if (depth()++ == 0) call<void>("CPLSetThreadLocalConfigOption", kVertical, "YES");
  }
  ~SilentScope() {
    if (--depth() == 0)
      reinterpret_cast<void (*)(const char*, const char*)>(
          dlsym(library(), "CPLSetThreadLocalConfigOption"))(kVertical, nullptr);
    reinterpret_cast<void (*)()>(dlsym(library(), "CPLPopErrorHandler"))();
  }
  SilentScope(const SilentScope&) = delete;
  SilentScope& operator=(const SilentScope&) = delete;

 private:
  static int& depth() {
    thread_local int nested = 0;
    return nested;
  }
  static constexpr const char* kVertical = "GTIFF_REPORT_COMPD_CS";
};

}  // namespace gw::gdal
