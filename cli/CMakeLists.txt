find_package(CLI11 REQUIRED)
add_executable(gravwalk_command check.cpp timing.cpp forward.cpp inputs.cpp main.cpp options.cpp output_file.cpp
  plot.cpp raster.cpp svg.cpp tables.cpp)
target_link_libraries(gravwalk_command PRIVATE gravwalk CLI11::CLI11 fmt::fmt ${CMAKE_DL_LIBS})
# Its time goes into the library and the disk, and CLI11 is slow to optimise.
target_compile_options(gravwalk_command PRIVATE $<IF:$<BOOL:${GRAVWALK_SANITIZE}>,-O0,$<$<CONFIG:Release>:-O1>>)
file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(gravwalk_command PROPERTIES OUTPUT_NAME gravwalk EXPORT_NAME command UNITY_BUILD ON
  RUNTIME_OUTPUT_DIRECTORY ${gravwalk_BINARY_DIR}/bin INSTALL_RPATH "$ORIGIN/${to_libraries}")
