add_library(gravwalk_no_cuda OBJECT absent.cpp)
target_link_libraries(gravwalk_no_cuda PRIVATE gravwalk_internal)
if(NOT gravwalk_has_CUDA)
  add_library(gravwalk_cuda ALIAS gravwalk_no_cuda)
  return()
endif()

find_package(CUDAToolkit REQUIRED)
add_library(gravwalk_cuda OBJECT backend.cu launch_sums.cu launch_walks.cu runtime.cu)
# With the static runtime the library loads where there is no driver.
target_link_libraries(gravwalk_cuda PUBLIC gravwalk_internal CUDA::cudart_static)
target_compile_definitions(gravwalk_cuda PRIVATE GW_TARGET=device GW_USE_CURAND)
target_compile_options(gravwalk_cuda PRIVATE --Werror=cross-execution-space-call --diag-error=20011,20013,20014,20015)
set_target_properties(gravwalk_cuda PROPERTIES CUDA_STANDARD 17 CUDA_VISIBILITY_PRESET hidden)
