# A project that uses gravwalk: from a git URL if it is given one, or else as installed.
cmake_minimum_required(VERSION 3.22)
project(downstream C)

if(URL)
  include(FetchContent)
  FetchContent_Declare(gravwalk GIT_REPOSITORY ${URL} GIT_TAG ${TAG})
  FetchContent_MakeAvailable(gravwalk)
else()
  find_package(gravwalk 0.1 REQUIRED)
endif()

add_executable(forward ../../../examples/forward.c)
target_link_libraries(forward PRIVATE gravwalk::gravwalk gravwalk::fortran)
