# The packages, and each language and the manual's code against what they install.
find_program(GRAVWALK_JULIA julia HINTS ${PROJECT_BINARY_DIR}/julia/bin)
set(prefix ${CMAKE_CURRENT_BINARY_DIR}/prefix)
set(tools JULIA=${GRAVWALK_JULIA} MPIRUN=${mpirun_text})

foreach(way package deb static user hidden clone)
  register(install/${way} ENVIRONMENT ${tools}
    COMMAND ${CMAKE_CURRENT_LIST_DIR}/run ${way} ${prefix} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
endforeach()
foreach(language fortran julia r)
  register(${language}/binding ENVIRONMENT ${tools} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/bindings/run ${language} ${prefix})
endforeach()
get_filename_component(released ${GRAVWALK_DATA}/../released ABSOLUTE)
register(install/released ENVIRONMENT ${tools} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/bindings/released ${released} ${prefix})
register(docs/code ENVIRONMENT ${tools} ${python_environment} PYTHON=${GRAVWALK_TEST_PYTHON}
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/docs/run ${prefix} ${PROJECT_SOURCE_DIR})
set_tests_properties(install/package PROPERTIES FIXTURES_SETUP installed)
set_tests_properties(install/hidden install/static install/user install/released fortran/binding julia/binding r/binding docs/code PROPERTIES FIXTURES_REQUIRED installed)
set_tests_properties(install/package install/deb PROPERTIES RESOURCE_LOCK cpack)
# The long tests start first.
set_tests_properties(install/clone PROPERTIES COST 3 TIMEOUT 900)
set_tests_properties(install/package julia/binding r/binding PROPERTIES COST 2)

# The tests build this against the installation; here it gets the project's warnings and checks.
add_library(bits OBJECT bindings/bits.c)
target_link_libraries(bits PRIVATE gravwalk)
