# The numerical suite on real devices, which reports itself skipped where there is none.
add_program(cuda/devices.c)
foreach(name ${numerical} cuda/devices)
  string(REPLACE / _ program test_${name})
  register(gpu/${name} COMMAND ${program} ENVIRONMENT GRAVWALK_TEST_BACKEND=cuda ${small})
endforeach()

if(NOT gravwalk_has_CUDA)
  register_skip(cuda/kernels "this build has no CUDA")
  return()
endif()
register(cuda/resources COMMAND Python3::Interpreter ${CMAKE_CURRENT_LIST_DIR}/resources.py ${PROJECT_BINARY_DIR}/cuda)

# The device's headers, read by the host's compiler.
add_library(thrust_on_host INTERFACE)
list(TRANSFORM CUDAToolkit_INCLUDE_DIRS APPEND /cccl OUTPUT_VARIABLE cccl)
target_include_directories(thrust_on_host SYSTEM INTERFACE ${cccl} ${CUDAToolkit_INCLUDE_DIRS})
target_include_directories(thrust_on_host INTERFACE ${PROJECT_SOURCE_DIR}/cuda .)
target_compile_definitions(thrust_on_host INTERFACE THRUST_DEVICE_SYSTEM=THRUST_DEVICE_SYSTEM_CPP GW_TARGET=device GW_USE_CURAND)
target_link_libraries(thrust_on_host INTERFACE gravwalk_internal)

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

add_library(watch OBJECT cuda/watch.c)
target_include_directories(watch PRIVATE .)
target_include_directories(watch SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})
target_link_libraries(watch PUBLIC ${CMAKE_DL_LIBS})
target_link_options(watch INTERFACE -rdynamic)
add_program(cuda/faults.c watch)
add_program(cuda/counts.c)

# ptx-run stands in for the CUDA runtime, and interprets the kernels as nvcc compiled them.
get_filename_component(beside ${PROJECT_SOURCE_DIR}/../shared/tools/ptx-run ABSOLUTE)
set(GRAVWALK_PTX_RUN ${beside} CACHE PATH "The PTX interpreter, whose tests are skipped without it")
if(NOT EXISTS ${GRAVWALK_PTX_RUN}/build OR NOT CUDAToolkit_VERSION_MAJOR EQUAL 13
    OR NOT gravwalk_cuda_architectures MATCHES "^75(-virtual)?(;[0-9]+-real)*$")
  register_skip(cuda/interpreted "this needs ptx-run in GRAVWALK_PTX_RUN, CUDA 13 and architecture 75")
  return()
endif()
gravwalk_add_library(gravwalk_interpreted "gravwalk_cuda;CUDA::cudart" gravwalk_mpi)
set(folder ${CMAKE_CURRENT_BINARY_DIR}/interpreted)
set_target_properties(gravwalk_interpreted PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${folder})
file(GLOB interpreter_sources ${GRAVWALK_PTX_RUN}/*.?pp)
add_custom_command(OUTPUT ${folder}/libcudart.so.13 DEPENDS ${interpreter_sources}
  COMMAND ${CMAKE_COMMAND} -E env CUDA_HOME=${CUDAToolkit_BIN_DIR}/.. CXXFLAGS= ${GRAVWALK_PTX_RUN}/build ${folder})
add_custom_target(interpreter ALL DEPENDS ${folder}/libcudart.so.13)
set(interpreted LD_LIBRARY_PATH=${folder} GRAVWALK_TEST_BACKEND=cuda ${small})

foreach(name one_device sums walks operators tesseroids magnetic callbacks)
  register(cuda/interpreted/${name} COMMAND test_cuda_devices ${name}* ENVIRONMENT ${interpreted} PTX_RUN_DEVICES=2)
endforeach()
register(cuda/interpreted/faults COMMAND test_cuda_faults ENVIRONMENT ${interpreted} PTX_RUN_DEVICES=8)
register(cuda/interpreted/counts COMMAND test_cuda_counts ENVIRONMENT ${interpreted} PTX_RUN_CSV=launches.csv)
foreach(name one_device sums walks operators tesseroids magnetic callbacks faults counts)
  set_tests_properties(cuda/interpreted/${name} PROPERTIES SKIP_RETURN_CODE 255 FAIL_REGULAR_EXPRESSION "ptx-run:| 0 test.s. run")
endforeach()
register(cuda/interpreted/check COMMAND gravwalk_command check ENVIRONMENT ${interpreted})
set_tests_properties(cuda/interpreted/check PROPERTIES PASS_REGULAR_EXPRESSION "cuda 0 +exact" FAIL_REGULAR_EXPRESSION FAILED)
