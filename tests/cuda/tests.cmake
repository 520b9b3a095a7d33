# The numerical suite on real devices, which reports itself skipped where there is none.
add_program(cuda/devices.c)
foreach(name ${numerical} cuda/devices)
  string(REPLACE / _ program test_${name})
  register(gpu/${name} COMMAND ${program} ENVIRONMENT GRAVWALK_TEST_BACKEND=cuda ${small})
endforeach()

if(gravwalk_has_CUDA)
  register(cuda/resources COMMAND Python3::Interpreter ${CMAKE_CURRENT_LIST_DIR}/resources.py ${PROJECT_BINARY_DIR}/cuda)
else()
  register_skip(cuda/resources "this build has no CUDA")
endif()

find_package(CUDAToolkit QUIET)
if(NOT CUDAToolkit_FOUND OR NOT GRAVWALK_VIRTUAL_DEVICES)
  register_skip(cuda/virtual "virtual devices need the Thrust and cuRAND headers of the CUDA toolkit")
  return()
endif()

add_library(thrust_on_host INTERFACE)
list(TRANSFORM CUDAToolkit_INCLUDE_DIRS APPEND /cccl OUTPUT_VARIABLE cccl)
target_include_directories(thrust_on_host SYSTEM INTERFACE ${cccl} ${CUDAToolkit_INCLUDE_DIRS})
target_include_directories(thrust_on_host INTERFACE ${PROJECT_SOURCE_DIR}/cuda .)
target_compile_definitions(thrust_on_host INTERFACE THRUST_DEVICE_SYSTEM=THRUST_DEVICE_SYSTEM_CPP GW_TARGET=device GW_USE_CURAND)
target_link_libraries(thrust_on_host INTERFACE gravwalk_internal)

add_library(virtual_devices SHARED cuda/virtual_devices.c)
target_include_directories(virtual_devices PUBLIC .)
file(CONFIGURE OUTPUT UnifiedSource_cuda.cpp CONTENT [[
#include "backend.cu"
#include "launch_sums.cu"
#include "launch_tree.cu"
#include "launch_walks.cu"
]])
add_library(virtual_backend OBJECT cuda/virtual_runtime.cpp ${CMAKE_CURRENT_BINARY_DIR}/UnifiedSource_cuda.cpp)
target_link_libraries(virtual_backend PUBLIC thrust_on_host virtual_devices)
gravwalk_add_library(gravwalk_virtual virtual_backend gravwalk_mpi)
set_target_properties(gravwalk_virtual PROPERTIES LIBRARY_OUTPUT_DIRECTORY virtual)
set(virtual LD_LIBRARY_PATH=$<TARGET_FILE_DIR:gravwalk_virtual> GRAVWALK_TEST_BACKEND=cuda ${small})

add_program(cuda/faults.c virtual_devices)
foreach(name ${numerical} cuda/devices cuda/faults)
  string(REPLACE / _ program test_${name})
  register(cuda/virtual/${name} COMMAND ${program} ENVIRONMENT ${virtual})
  set_tests_properties(cuda/virtual/${name} PROPERTIES SKIP_RETURN_CODE 255)
endforeach()
register(cuda/virtual/check COMMAND gravwalk_command check ENVIRONMENT ${virtual})
set_tests_properties(cuda/virtual/check PROPERTIES PASS_REGULAR_EXPRESSION "cuda 2 +exact" FAIL_REGULAR_EXPRESSION FAILED)

add_library(host_pointer OBJECT cuda/host_pointer.cpp)
target_link_libraries(host_pointer PRIVATE thrust_on_host)
foreach(mistake FROM_POINTER FROM_HOST_VIEW)
  register(cuda/${mistake} COMMAND ${CMAKE_CXX_COMPILER} -std=c++17 -fsyntax-only -D${mistake}
    "-D$<JOIN:$<TARGET_PROPERTY:host_pointer,COMPILE_DEFINITIONS>,$<SEMICOLON>-D>"
    "-I$<JOIN:$<TARGET_PROPERTY:host_pointer,INCLUDE_DIRECTORIES>,$<SEMICOLON>-I>" ${CMAKE_CURRENT_LIST_DIR}/host_pointer.cpp)
  set_tests_properties(cuda/${mistake} PROPERTIES PASS_REGULAR_EXPRESSION "no match for [^ ]*operator=|no viable overloaded")
endforeach()

add_executable(test_curand ${CMAKE_CURRENT_BINARY_DIR}/test_kernels_lanes.cpp)
target_link_libraries(test_curand PRIVATE test_support thrust_on_host reference_philox)
register(cuda/curand COMMAND test_curand "philox*")
