# The package is tested from its source, on this build's library, and again as a wheel.
find_program(GRAVWALK_TEST_PYTHON python PATHS ${PROJECT_BINARY_DIR}/python/bin NO_DEFAULT_PATH)
set(python_environment PYTHONPATH=${PROJECT_SOURCE_DIR}/bindings/python GRAVWALK_LIBRARY=$<TARGET_FILE:gravwalk>
  PYTHONDONTWRITEBYTECODE=1 MPLBACKEND=agg)
if(NOT GRAVWALK_TEST_PYTHON)
  register_skip(python/package "this needs the environment that ./run tests makes from tests/python/requirements.txt")
  return()
endif()
foreach(name package harmonica simpeg)
  register(python/${name} ENVIRONMENT ${python_environment} MPIRUN=${mpirun_text}
    COMMAND ${GRAVWALK_TEST_PYTHON} -m pytest -q -rs -p no:cacheprovider ${CMAKE_CURRENT_LIST_DIR}/test_${name}.py)
endforeach()
foreach(name magnetic_inversion simpeg_inversion)
  register(examples/${name} ENVIRONMENT ${python_environment}
    COMMAND ${GRAVWALK_TEST_PYTHON} ${PROJECT_SOURCE_DIR}/examples/${name}.py)
endforeach()
register(python/wheel COMMAND ${CMAKE_CURRENT_LIST_DIR}/wheel ${GRAVWALK_TEST_PYTHON} ${PROJECT_SOURCE_DIR})
set_tests_properties(python/wheel PROPERTIES COST 3 TIMEOUT 900)
