# MPI, for the command.
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
# Not every build of zstd has a CMake package.
find_path(ZSTD_INCLUDE_DIR zstd.h REQUIRED)
find_library(ZSTD_LIBRARY zstd REQUIRED)

list(REMOVE_ITEM mpi_sources ${without_mpi})
add_library(dominomax_mpi STATIC ${mpi_sources})
target_link_libraries(dominomax_mpi PUBLIC dominomax_partition PRIVATE MPI::MPI_CXX ${ZSTD_LIBRARY})
target_include_directories(dominomax_mpi SYSTEM PRIVATE ${ZSTD_INCLUDE_DIR})
set_target_properties(dominomax_mpi PROPERTIES OPTIMIZE_DEPENDENCIES ON)
target_compile_options(dominomax_mpi PRIVATE $<$<CONFIG:Release>:-O2>)
# Until it is installed, the command finds the published results beside itself.
if(NOT PROJECT_BINARY_DIR STREQUAL PROJECT_SOURCE_DIR)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/results ${PROJECT_BINARY_DIR}/results SYMBOLIC)
endif()
