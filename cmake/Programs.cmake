# The command, which alone needs MPI, and the tool that finds pumps.
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
# Not every build of zstd has a CMake package.
find_path(ZSTD_INCLUDE_DIR zstd.h REQUIRED)
find_library(ZSTD_LIBRARY zstd REQUIRED)

add_library(dominomax_mpi STATIC ${mpi_sources})
target_link_libraries(dominomax_mpi PUBLIC dominomax_partition PRIVATE MPI::MPI_CXX ${ZSTD_LIBRARY})
target_include_directories(dominomax_mpi SYSTEM PRIVATE ${ZSTD_INCLUDE_DIR})
set_target_properties(dominomax_mpi PROPERTIES OPTIMIZE_DEPENDENCIES ON)
target_compile_options(dominomax_mpi PRIVATE $<$<CONFIG:Release>:-O2>)
add_part(jobs FOLDERS jobs jobs/slurm OPTIMISE -O0 EXCEPT jobs/main.cpp jobs/manual.cpp
         USES dominomax_partition dominomax_figures dominomax_mpi CLI11::CLI11)

add_executable(dominomax jobs/main.cpp)
link_parts(dominomax ${library_parts} jobs)
file(GLOB pump_sources CONFIGURE_DEPENDS tools/*.cpp)
add_executable(find-pump EXCLUDE_FROM_ALL ${pump_sources})
link_parts(find-pump common bounds search diamond)

# Until it is installed, the command finds the published results beside itself.
if(NOT PROJECT_BINARY_DIR STREQUAL PROJECT_SOURCE_DIR)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/results ${PROJECT_BINARY_DIR}/results SYMBOLIC)
endif()
