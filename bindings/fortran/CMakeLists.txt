# libgravwalk_fortran: the FORTRAN 77 subroutines and, where there is a compiler, the module.
set(module_sources generated/gravwalk_c.f90 gravwalk_base.f90 generated/gravwalk_calls.f90 gravwalk.f90)
set(includes ${CMAKE_CURRENT_BINARY_DIR}/include)
set(installed_includes ${CMAKE_INSTALL_INCLUDEDIR}/gravwalk)
configure_file(generated/gravwalk.inc ${includes}/gravwalk.inc COPYONLY)

add_library(gravwalk_fortran SHARED generated/fortran77.c)
add_library(gravwalk::fortran ALIAS gravwalk_fortran)
if(gravwalk_has_Fortran)
  target_sources(gravwalk_fortran PRIVATE ${module_sources})
endif()
target_include_directories(gravwalk_fortran PRIVATE .
  PUBLIC $<BUILD_INTERFACE:${includes}> $<INSTALL_INTERFACE:${installed_includes}>)
target_link_libraries(gravwalk_fortran PUBLIC gravwalk)
set_target_properties(gravwalk_fortran PROPERTIES EXPORT_NAME fortran SOVERSION 0 VERSION ${gravwalk_VERSION}
  Fortran_MODULE_DIRECTORY ${includes} INSTALL_RPATH $ORIGIN)

install(DIRECTORY ${includes}/ DESTINATION ${installed_includes})
# A .mod file belongs to one compiler, so the module's source is installed too, as one file.
set(whole "")
foreach(source ${module_sources})
  file(READ ${source} text)
  string(APPEND whole "${text}\n")
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${module_sources})
file(WRITE ${includes}/gravwalk.f90 "${whole}")
