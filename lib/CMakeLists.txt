# What every source of the library is compiled with.
add_library(gravwalk_internal INTERFACE)
target_include_directories(gravwalk_internal INTERFACE . ../include)
target_link_libraries(gravwalk_internal INTERFACE fmt::fmt)
target_compile_options(gravwalk_internal INTERFACE
  "$<$<COMPILE_LANGUAGE:CXX>:-Werror=switch;-fno-math-errno;-fvisibility=hidden;-fvisibility-inlines-hidden>")
if(GRAVWALK_SANITIZE)
  target_compile_definitions(gravwalk_internal INTERFACE $<$<COMPILE_LANGUAGE:CXX>:GW_CHECKED>)
endif()

add_library(gravwalk_dependencies INTERFACE)
target_link_libraries(gravwalk_dependencies INTERFACE fmt::fmt OpenMP::OpenMP_CXX ZLIB::ZLIB Threads::Threads
  PkgConfig::readers PkgConfig::qhull ${CMAKE_DL_LIBS})

set(sources
  api/files api/handles api/library api/magnetism api/model api/operator api/points api/prisms api/settings
  api/solve api/terrain
  backend/executor backend/monitor
  cpu/backend cpu/dispatch
  index/device_moments index/direct_sum index/element_store index/elements index/face_jumps index/gauss
  index/hierarchy index/lattice index/magnetic_cells index/mesh_nodes index/moments index/morton index/packets
  index/prepared index/solid_tetrahedra index/source_tree index/stratification index/subdivision
  index/list_order index/walk_index
  methods/choice methods/magnetic_channels methods/partition methods/results methods/settings methods/solver
  methods/exact/columns methods/exact/convolution_plan methods/exact/exact_plan methods/exact/singular
  methods/functions/function_cells methods/functions/function_probes methods/functions/function_variance
  methods/functions/tree_of_functions
  methods/hardware/comparison methods/hardware/engine methods/hardware/gpus
  methods/operator/column_map methods/operator/diagonal methods/operator/emphasis methods/operator/operator
  methods/operator/operator_sampling methods/operator/shared_cells
  methods/tree/interactions methods/tree/transposed_terms methods/tree/tree methods/tree/tree_estimate
  methods/tree/tree_plan methods/tree/tree_tuning
  methods/walk/euler_walks methods/walk/spheres_walks methods/walk/walk methods/walk/walk_checks
  methods/walk/walk_hooks
  topography/chart topography/column_tree topography/correction topography/coverage topography/seams
  topography/station topography/tiles)
set(reader_sources
  io/formats io/source
  io/bytes/file io/bytes/scanner io/bytes/zip
  io/meshes/block_model io/meshes/gmsh io/meshes/gmt_prisms io/meshes/prism_rows io/meshes/prism_table
  io/meshes/solids io/meshes/tesseroids_prisms io/meshes/tetgen io/meshes/tomofast io/meshes/tsolid
  io/meshes/ubc_mesh io/meshes/ubc_model io/meshes/ubc_octree io/meshes/vtk_arrays io/meshes/vtk_data
  io/meshes/vtk_legacy io/meshes/vtk_xml
  io/surfaces/dxf io/surfaces/leapfrog io/surfaces/obj io/surfaces/off io/surfaces/ply io/surfaces/polygons
  io/surfaces/stl io/surfaces/tsurf
  io/tables/gdf2 io/tables/headings io/tables/magnetic_header io/tables/profile io/tables/rows
  io/tables/stations io/tables/table io/tables/table_columns io/tables/table_header io/tables/workbook
  io/terrain/coordinate_system io/terrain/esri_grid io/terrain/gdal_raster io/terrain/geosoft_grid
  io/terrain/ground_points io/terrain/map_projection io/terrain/netcdf io/terrain/raster
  io/text/encoding io/text/gocad io/text/lines io/text/words
  io/values/cell_values io/values/degrees io/values/densities io/values/magnetic_properties io/values/no_data
  io/values/units
  model/bodies model/edges model/function model/grading model/ground model/magnetism model/model model/points
  model/round model/surface model/terrain
  support/array support/error support/parallel)
list(TRANSFORM sources APPEND .cpp)
list(TRANSFORM reader_sources APPEND .cpp)

# The readers, and the bodies that they make. The fuzzers link these alone.
add_library(gravwalk_readers OBJECT ${reader_sources} support/delaunay.cpp)
target_link_libraries(gravwalk_readers PUBLIC gravwalk_internal gravwalk_dependencies)
# Qhull's header defines macros with everyday names.
set_source_files_properties(support/delaunay.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(gravwalk_core OBJECT ${sources})
target_link_libraries(gravwalk_core PUBLIC gravwalk_readers Threads::Threads)
target_compile_definitions(gravwalk_core PRIVATE GW_VERSION="${PROJECT_VERSION}")
# Most of each source's time goes into the same standard headers.
set_target_properties(gravwalk_core gravwalk_readers PROPERTIES UNITY_BUILD ON)
set(objects $<TARGET_OBJECTS:gravwalk_core> $<TARGET_OBJECTS:gravwalk_readers>)

# A closed form is several long, independent chains. On x86 GCC interleaves them only if asked.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT GRAVWALK_SANITIZE)
  set_source_files_properties(cpu/target_sums.cpp cpu/target_tree.cpp PROPERTIES COMPILE_OPTIONS "-fschedule-insns;-fsched-pressure")
endif()

# The kernels, once for each instruction set. Of several copies of an inline function the linker
# keeps the first, so the plainer targets come first.
macro(add_instruction_set name lane_bytes)
  add_library(gravwalk_${name} OBJECT cpu/target_fourier.cpp cpu/target_moments.cpp
    cpu/target_sums.cpp cpu/target_terrain.cpp cpu/target_tree.cpp cpu/target_walks.cpp)
  target_link_libraries(gravwalk_${name} PRIVATE gravwalk_internal)
  target_compile_definitions(gravwalk_${name} PRIVATE GW_TARGET=${name} GW_LANE_BYTES=${lane_bytes})
  set_target_properties(gravwalk_${name} PROPERTIES UNITY_BUILD ON)
  target_compile_options(gravwalk_${name} PRIVATE -ffp-contract=fast ${ARGN})
  # Left to itself, GCC copies and clears a few vectors with string instructions, which are slow to
  # start and keep them out of registers.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12
      AND ${lane_bytes} GREATER 16 AND NOT GRAVWALK_SANITIZE)
    math(EXPR bits "8 * ${lane_bytes}")
    target_compile_options(gravwalk_${name} PRIVATE -mmove-max=${bits} -mstore-max=${bits}
      -mmemcpy-strategy=vector_loop:1024:noalign,libcall:-1:noalign
      -mmemset-strategy=vector_loop:1024:noalign,libcall:-1:noalign)
  endif()
  # With 16 registers, GCC would otherwise load an expansion's moments long before it uses them,
  # and keep them on the stack.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND ${lane_bytes} EQUAL 32)
    target_compile_options(gravwalk_${name} PRIVATE -fno-tree-ter)
  endif()
  if(GRAVWALK_SANITIZE)
    # On unrolled kernels these checks take fifteen times as long to compile.
    target_compile_options(gravwalk_${name} PRIVATE -fno-sanitize-address-use-after-scope
      -fno-sanitize=null,alignment,object-size,pointer-overflow)
  endif()
  list(APPEND objects $<TARGET_OBJECTS:gravwalk_${name}>)
endmacro()
add_instruction_set(baseline 16)
set(unknown_sets ${GRAVWALK_INSTRUCTION_SETS})
list(REMOVE_ITEM unknown_sets baseline avx2 avx512)
if(unknown_sets)
  message(FATAL_ERROR "GRAVWALK_INSTRUCTION_SETS has ${unknown_sets}; it is a list of avx2 and avx512, or baseline")
endif()
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  if(avx2 IN_LIST GRAVWALK_INSTRUCTION_SETS)
    target_compile_definitions(gravwalk_core PRIVATE GW_HAS_AVX2)
    add_instruction_set(avx2 32 -mavx2 -mfma)
  endif()
  if(avx512 IN_LIST GRAVWALK_INSTRUCTION_SETS)
    target_compile_definitions(gravwalk_core PRIVATE GW_HAS_AVX512)
    add_instruction_set(avx512 64 -mavx512f -mavx512dq -mavx512vl -mavx512bw -mfma)
  endif()
endif()
set_property(GLOBAL PROPERTY gravwalk_objects ${objects})

# The communicator of several ranks, on one MPI.
function(gravwalk_add_ranks name mpi)
  set(folder ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/mpi)
  add_library(${name} OBJECT ${folder}/connection.cpp ${folder}/joining.cpp ${folder}/ranks.cpp)
  target_link_libraries(${name} PUBLIC gravwalk_internal ${mpi})
  target_compile_definitions(${name} PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON)
endfunction()

add_library(gravwalk_no_mpi OBJECT mpi/absent.cpp)
target_link_libraries(gravwalk_no_mpi PRIVATE gravwalk_internal)
if(gravwalk_has_MPI)
  gravwalk_add_ranks(gravwalk_mpi MPI::MPI_C)
else()
  add_library(gravwalk_mpi ALIAS gravwalk_no_mpi)
endif()

# A libgravwalk.so from the common objects and one choice each for devices and ranks.
function(gravwalk_add_library name devices ranks)
  get_property(objects GLOBAL PROPERTY gravwalk_objects)
  set(exports ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/exports.map)
  add_library(${name} SHARED ${objects})
  target_link_libraries(${name} PRIVATE ${devices} ${ranks} gravwalk_dependencies)
  target_include_directories(${name} PUBLIC
    $<BUILD_INTERFACE:${gravwalk_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  # OpenMP's threads and MPI's exit handler outlive any dlclose.
  target_link_options(${name} PRIVATE LINKER:--version-script=${exports} LINKER:-z,nodelete)
  # The soname never changes, since the ABI only grows.
  set_target_properties(${name} PROPERTIES OUTPUT_NAME gravwalk SOVERSION 0 VERSION ${gravwalk_VERSION}
    LINKER_LANGUAGE CXX CUDA_RUNTIME_LIBRARY None LINK_DEPENDS ${exports})
endfunction()

gravwalk_add_library(gravwalk "gravwalk_cuda;${gravwalk_cuda_runtime}" gravwalk_mpi)
add_library(gravwalk::gravwalk ALIAS gravwalk)

get_property(objects GLOBAL PROPERTY gravwalk_objects)
add_library(gravwalk_static STATIC ${objects} $<TARGET_OBJECTS:gravwalk_cuda> $<TARGET_OBJECTS:gravwalk_mpi>)
if(gravwalk_has_CUDA)
  target_sources(gravwalk_static PRIVATE $<TARGET_OBJECTS:gravwalk_kernels>)
endif()
set_target_properties(gravwalk_static PROPERTIES OUTPUT_NAME gravwalk LINKER_LANGUAGE CXX CUDA_RUNTIME_LIBRARY None)
