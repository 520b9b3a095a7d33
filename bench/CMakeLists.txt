# The benchmarks' own programs, built for this processor.
foreach(name peak plain_walk)
  add_executable(${name} EXCLUDE_FROM_ALL ${name}.cpp)
  target_compile_options(${name} PRIVATE -march=native -ffp-contract=fast)
  target_link_libraries(${name} PRIVATE OpenMP::OpenMP_CXX)
endforeach()
