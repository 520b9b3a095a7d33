add_library(gravwalk_no_cuda OBJECT absent.cpp)
target_link_libraries(gravwalk_no_cuda PRIVATE gravwalk_internal)
if(NOT gravwalk_has_CUDA)
  add_library(gravwalk_cuda ALIAS gravwalk_no_cuda)
  return()
endif()

find_package(CUDAToolkit REQUIRED)
# One unit, since Thrust's headers cost each source twenty seconds.
file(CONFIGURE OUTPUT thrust_sources.cu CONTENT [[
#include "backend.cu"
#include "launch_sums.cu"
#include "launch_tree.cu"
#include "launch_walks.cu"
]])
add_library(gravwalk_cuda OBJECT ${CMAKE_CURRENT_BINARY_DIR}/thrust_sources.cu runtime.cu)
target_include_directories(gravwalk_cuda PRIVATE .)
# With the static runtime the library loads where there is no driver.
target_link_libraries(gravwalk_cuda PUBLIC gravwalk_internal CUDA::cudart_static)
target_compile_definitions(gravwalk_cuda PRIVATE GW_TARGET=device GW_USE_CURAND)
target_compile_options(gravwalk_cuda PRIVATE --Werror=cross-execution-space-call --diag-error=20011,20013,20014,20015)
# Left to itself, ptxas spills registers in order to fit more blocks.
target_compile_options(gravwalk_cuda PRIVATE -Xptxas=--minnctapersm=1)
if(GRAVWALK_TESTS)
  target_compile_options(gravwalk_cuda PRIVATE -Xptxas=-v --keep --keep-dir=${CMAKE_CURRENT_BINARY_DIR})
  set_property(TARGET gravwalk_cuda PROPERTY CUDA_COMPILER_LAUNCHER ${PROJECT_SOURCE_DIR}/tests/cuda/record-ptxas ${CMAKE_CUDA_COMPILER_LAUNCHER})
endif()
set_target_properties(gravwalk_cuda PROPERTIES CUDA_STANDARD 17 CUDA_VISIBILITY_PRESET hidden)
