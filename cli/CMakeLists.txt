add_executable(gravwalk_command check.cpp forward.cpp inputs.cpp main.cpp man_page.cpp option_parser.cpp options.cpp
  output_file.cpp outputs.cpp progress_bar.cpp raster_output.cpp tables.cpp terrain.cpp timing.cpp plot/axes.cpp plot/cairo.cpp plot/contours.cpp plot/gridding.cpp
  plot/map.cpp plot/picture.cpp plot/plot.cpp plot/profile.cpp plot/svg.cpp ../lib/support/delaunay.cpp)
set_source_files_properties(../lib/support/delaunay.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(gravwalk_command PRIVATE . ../lib)
target_link_libraries(gravwalk_command PRIVATE gravwalk CLI11::CLI11 fmt::fmt PkgConfig::cairo PkgConfig::qhull
  ${CMAKE_DL_LIBS})
# Its time goes into the library and the disk, and CLI11 is slow to optimise.
target_compile_options(gravwalk_command PRIVATE $<IF:$<BOOL:${GRAVWALK_SANITIZE}>,-O0,$<$<CONFIG:Release>:-O1>>)
file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(gravwalk_command PROPERTIES OUTPUT_NAME gravwalk EXPORT_NAME command UNITY_BUILD ON
  RUNTIME_OUTPUT_DIRECTORY ${gravwalk_BINARY_DIR}/bin INSTALL_RPATH "$ORIGIN/${to_libraries}")

if(NOT CMAKE_CROSSCOMPILING AND NOT GRAVWALK_SANITIZE)
  add_custom_command(OUTPUT gravwalk.1 COMMAND gravwalk_command --man-page > gravwalk.1 DEPENDS gravwalk_command)
  add_custom_target(gravwalk_man_page ALL DEPENDS gravwalk.1)
endif()
