# libgravwalk_fortran: the FORTRAN 77 subroutines and, where there is a compiler, the module.
set(module_sources generated/gravwalk_c.f90 gravwalk_base.f90 generated/gravwalk_calls.f90 gravwalk.f90)
set(includes ${CMAKE_CURRENT_BINARY_DIR}/include)
set(installed_includes ${CMAKE_INSTALL_INCLUDEDIR}/gravwalk)
foreach(name gravwalk gravwalk_constants)
  configure_file(generated/${name}.inc ${includes}/${name}.inc COPYONLY)
endforeach()

# A .mod file belongs to one compiler, so the module's source is installed too, as one file.
set(whole "")
foreach(source ${module_sources})
  file(READ ${source} text)
  string(APPEND whole "${text}\n")
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${module_sources})
file(GENERATE OUTPUT ${includes}/gravwalk.f90 CONTENT "${whole}")

add_library(gravwalk_fortran_objects OBJECT generated/fortran77.c fortran77_arguments.c)
if(gravwalk_has_Fortran)
  # gfortran keeps a source's path for its messages, unless this first line gives another.
  if(CMAKE_Fortran_COMPILER_ID STREQUAL GNU)
    string(PREPEND whole "# 1 \"gravwalk.f90\"\n")
  endif()
  file(GENERATE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/module.f90 CONTENT "${whole}")
  target_sources(gravwalk_fortran_objects PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/module.f90)
endif()
target_include_directories(gravwalk_fortran_objects PRIVATE . ../../include)
set_target_properties(gravwalk_fortran_objects PROPERTIES Fortran_MODULE_DIRECTORY ${includes} Fortran_PREPROCESS OFF)

add_library(gravwalk_fortran SHARED $<TARGET_OBJECTS:gravwalk_fortran_objects>)
add_library(gravwalk::fortran ALIAS gravwalk_fortran)
target_include_directories(gravwalk_fortran PUBLIC $<BUILD_INTERFACE:${includes}> $<INSTALL_INTERFACE:${installed_includes}>)
target_link_libraries(gravwalk_fortran PUBLIC gravwalk)
set_target_properties(gravwalk_fortran PROPERTIES EXPORT_NAME fortran SOVERSION 0 VERSION ${gravwalk_VERSION}
  INSTALL_RPATH $ORIGIN BUILD_RPATH_USE_ORIGIN ON)

add_library(gravwalk_fortran_static STATIC $<TARGET_OBJECTS:gravwalk_fortran_objects>)
set_target_properties(gravwalk_fortran_static PROPERTIES OUTPUT_NAME gravwalk_fortran)

install(DIRECTORY ${includes}/ DESTINATION ${installed_includes})
