find_package(cmocka REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
get_filename_component(beside ${PROJECT_SOURCE_DIR}/../shared/data ABSOLUTE)
set(GRAVWALK_DATA ${beside} CACHE PATH "Public data for some tests, which are skipped without it")

# A locale with a decimal comma, made without touching the system's.
set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
if(NOT EXISTS ${locales}/de_DE.UTF-8/LC_NUMERIC)
  file(MAKE_DIRECTORY ${locales})
  execute_process(COMMAND localedef -i de_DE -f UTF-8 ${locales}/de_DE.UTF-8 ERROR_QUIET)
endif()

add_library(test_support STATIC support/check.c support/magnetic.c support/models.c support/round.c support/workload.c)
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases" PRIVATE DATA="${GRAVWALK_DATA}")
target_link_libraries(test_support PUBLIC gravwalk cmocka Threads::Threads m)

# A CMocka program from one source. Its main() lists the source's TESTs, so none can be forgotten.
function(add_program source)
  string(REGEX REPLACE "\\.[a-z]+$" "" name ${source})
  string(REPLACE / _ name test_${name})
  get_filename_component(extension ${source} LAST_EXT)
  file(READ ${source} text)
  string(REGEX MATCHALL "\nTEST\\([a-z_0-9]+\\)" tests "${text}")
  list(TRANSFORM tests REPLACE "TEST(.*)" "cmocka_unit_test\\1,")
  list(JOIN tests "" tests)
  configure_file(support/main.in ${name}${extension})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  add_executable(${name} ${CMAKE_CURRENT_BINARY_DIR}/${name}${extension})
  target_link_libraries(${name} PRIVATE test_support ${ARGN})
endfunction()

# The part of the name before the slash is the test's label.
function(register name)
  cmake_parse_arguments(PARSE_ARGV 1 the "" "" "COMMAND;ENVIRONMENT")
  if(NOT the_COMMAND)
    string(REPLACE / _ the_COMMAND test_${name})
  endif()
  string(REGEX REPLACE "/.*" "" label ${name})
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/work/${name})
  file(MAKE_DIRECTORY ${folder})
  add_test(NAME ${name} COMMAND ${the_COMMAND} WORKING_DIRECTORY ${folder} COMMAND_EXPAND_LISTS)
  set(leaks LSAN_OPTIONS=suppressions=${PROJECT_SOURCE_DIR}/tests/support/leaks.supp:print_suppressions=0)
  # Tests run side by side, so idle OpenMP threads must sleep.
  set_tests_properties(${name} PROPERTIES LABELS ${label} SKIP_RETURN_CODE 77 TIMEOUT 900
    ENVIRONMENT "OMP_WAIT_POLICY=passive;LOCPATH=${locales};${leaks};${the_ENVIRONMENT}")
endfunction()

function(register_skip name reason)
  register(${name} COMMAND sh -c "echo 'skipped: ${reason}' && exit 77")
endfunction()

set(numerical methods/exact methods/tree methods/honesty methods/walk methods/walk_honesty methods/functions
  methods/operator methods/round methods/magnetic methods/magnetic_operator model/surface index/layout)
set(small GRAVWALK_TEST_SMALL=1)
foreach(name ${numerical} methods/callbacks methods/gridded methods/transpose api/arguments api/copies api/prisms api/races api/threads io/stations io/models io/public_data
    topography/correction)
  add_program(${name}.c ZLIB::ZLIB)
  register(${name})
endforeach()
# Under the sanitizers this is by far the longest test, so it starts first.
set_tests_properties(methods/honesty PROPERTIES COST 3 TIMEOUT 1800)

add_program(api/memory.c)
if(GRAVWALK_SANITIZE)
  register_skip(api/memory "AddressSanitizer cannot run under a limit on memory")
else()
  register(api/memory)
endif()

# The library without CUDA and MPI.
gravwalk_add_library(gravwalk_bare gravwalk_no_cuda gravwalk_no_mpi)
set_target_properties(gravwalk_bare PROPERTIES LIBRARY_OUTPUT_DIRECTORY bare)
foreach(name methods_exact methods_tree api_arguments api_threads)
  register(bare/${name} COMMAND test_${name} ENVIRONMENT LD_LIBRARY_PATH=$<TARGET_FILE_DIR:gravwalk_bare> ${small})
endforeach()
register(api/abi COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/api/abi.py
  $<TARGET_FILE:gravwalk> $<TARGET_FILE:gravwalk_bare>)

include(kernels/tests.cmake)
include(cuda/tests.cmake)
include(mpi/tests.cmake)

foreach(name command files magnetic pictures round)
  register(cli/${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/cli/test_${name}.py
    ENVIRONMENT GRAVWALK=$<TARGET_FILE:gravwalk_command> GRAVWALK_DATA=${GRAVWALK_DATA}
    MPIRUN=${mpirun_text} ${mpi_environment})
endforeach()

register(examples/inversion COMMAND example_inversion)
register(examples/paper COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/examples/paper.py
  --command $<TARGET_FILE:gravwalk_command> --figures . --fewer 16)
add_subdirectory(fuzz)
if(NOT GRAVWALK_SANITIZE)
  include(python/tests.cmake)
  include(install/tests.cmake)
endif()
