add_library(gravwalk_no_cuda OBJECT absent.cpp)
target_link_libraries(gravwalk_no_cuda PRIVATE gravwalk_internal)
if(NOT gravwalk_has_CUDA)
  add_library(gravwalk_cuda ALIAS gravwalk_no_cuda)
  return()
endif()

# Thrust's headers are slow to compile, so its users are one unit.
file(CONFIGURE OUTPUT thrust_sources.cu CONTENT [[
#include "launch_moments.cu"
#include "launch_sums.cu"
#include "launch_walks.cu"
]])
add_library(gravwalk_kernels OBJECT ${CMAKE_CURRENT_BINARY_DIR}/thrust_sources.cu launch_columns.cu
  launch_estimate.cu launch_operator.cu)
target_include_directories(gravwalk_kernels PRIVATE .)
target_link_libraries(gravwalk_kernels PRIVATE gravwalk_internal)
target_compile_definitions(gravwalk_kernels PRIVATE GW_TARGET=device GW_USE_CURAND)
target_compile_options(gravwalk_kernels PRIVATE --Werror=cross-execution-space-call --diag-error=20011,20013,20014,20015)
# Left to itself, ptxas spills registers in order to fit more blocks.
target_compile_options(gravwalk_kernels PRIVATE -Xptxas=--minnctapersm=1)
if(GRAVWALK_TESTS)
  target_compile_options(gravwalk_kernels PRIVATE -Xptxas=-v --keep --keep-dir=${CMAKE_CURRENT_BINARY_DIR})
  set_property(TARGET gravwalk_kernels PROPERTY CUDA_COMPILER_LAUNCHER ${PROJECT_SOURCE_DIR}/tests/cuda/record-ptxas ${CMAKE_CUDA_COMPILER_LAUNCHER})
endif()
set_target_properties(gravwalk_kernels PROPERTIES CUDA_STANDARD 17 CUDA_VISIBILITY_PRESET hidden
  CUDA_ARCHITECTURES "${gravwalk_cuda_architectures}")

# The runtime is left to whoever links this.
add_library(gravwalk_cuda OBJECT backend.cpp memory.cpp runtime.cpp worker.cpp)
target_include_directories(gravwalk_cuda SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})
target_link_libraries(gravwalk_cuda PUBLIC gravwalk_internal INTERFACE $<TARGET_OBJECTS:gravwalk_kernels>)
set_target_properties(gravwalk_cuda PROPERTIES UNITY_BUILD ON)
add_dependencies(gravwalk_cuda gravwalk_kernels)
