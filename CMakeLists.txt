cmake_minimum_required(VERSION 3.22)

file(STRINGS common/version.hpp version_line REGEX "kVersion")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(dominomax VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Exact search for the most dominoes that fit on a board without touching")

option(BUILD_TESTING "Build tests at all; CMake's usual switch" ON)
option(DOMINOMAX_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(DOMINOMAX_PYTHON "Build the Python package, in place of all that needs MPI; pip sets this" OFF)
option(DOMINOMAX_WERROR "Treat warnings as errors" OFF)
option(DOMINOMAX_SANITIZE "Build with sanitizers" OFF)
set(DOMINOMAX_SANITIZERS address,undefined CACHE STRING "Those of DOMINOMAX_SANITIZE")
option(DOMINOMAX_FUZZ "Build the libFuzzer targets; needs Clang and DOMINOMAX_SANITIZE" OFF)

if(NOT CMAKE_BUILD_TYPE AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# With no fused multiply-add, every vector path computes the same bits.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # In GCC 12 these fire inside std::string and std::variant, on correct code.
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized -Wno-array-bounds)
endif()
if(DOMINOMAX_WERROR)
  add_compile_options(-Werror)
endif()
if(DOMINOMAX_SANITIZE)
  add_compile_options(-fsanitize=${DOMINOMAX_SANITIZERS} -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${DOMINOMAX_SANITIZERS})
endif()
if(DOMINOMAX_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

if(DOMINOMAX_PYTHON)
  message(NOTICE "If a library is not found, docs/python.md lists the packages to install first.")
endif()
find_package(Boost 1.74 REQUIRED COMPONENTS serialization)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(ICU REQUIRED COMPONENTS i18n uc)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)

# The static library dominomax_<name>, of the sources in FOLDERS but those after EXCEPT.
# OPTIMISE is for release builds, and each level costs time in the first build. The search needs -O3
# to unroll its loops over a state's words. The command line gains from no level.
function(add_part name)
  cmake_parse_arguments(arg "" OPTIMISE "FOLDERS;EXCEPT;USES" ${ARGN})
  list(TRANSFORM arg_FOLDERS APPEND /*.cpp)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${arg_FOLDERS})
  list(REMOVE_ITEM sources ${arg_EXCEPT} "")
  add_library(dominomax_${name} STATIC ${sources})
  target_include_directories(dominomax_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(dominomax_${name} PUBLIC ${arg_USES})
  target_compile_options(dominomax_${name} PRIVATE $<$<CONFIG:Release>:${arg_OPTIMISE}>)
  # Most sources of the upper parts have large numbers, whose header takes seconds to read.
  if(NOT CMAKE_UNITY_BUILD AND name MATCHES "check|figures|formulas|jobs|partition")
    target_precompile_headers(dominomax_${name} PRIVATE <boost/multiprecision/cpp_int.hpp>)
  endif()
  # No part needs another's library until the link, so all compile side by side.
  set_target_properties(dominomax_${name} PROPERTIES OPTIMIZE_DEPENDENCIES ON)
  set_property(GLOBAL APPEND PROPERTY parts_at${arg_OPTIMISE} ${name})
endfunction()

# Links a target with some parts. The linker keeps the first copy of each template that it meets, so
# they go in the order of their levels, whatever order they are named in.
function(link_parts target)
  foreach(level -O3 -O2 -O1 -O0)
    get_property(parts GLOBAL PROPERTY parts_at${level})
    foreach(part ${parts})
      if(part IN_LIST ARGN)
        target_link_libraries(${target} PRIVATE
                              "$<FILTER:$<TARGET_OBJECTS:dominomax_${part}>,EXCLUDE,cmake_pch>")
      endif()
    endforeach()
  endforeach()
  list(TRANSFORM ARGN PREPEND dominomax_ OUTPUT_VARIABLE libraries)
  target_link_libraries(${target} PRIVATE ${libraries})
endfunction()

add_part(common FOLDERS common common/geometry common/formats OPTIMISE -O1
         USES Boost::headers fmt::fmt ICU::i18n ICU::uc nlohmann_json::nlohmann_json
              PNG::PNG tomlplusplus::tomlplusplus)
add_part(bounds OPTIMISE -O3
         FOLDERS search search/prices search/bounds search/bounds/windows search/patchwork
         USES Boost::headers fmt::fmt hwy::hwy TBB::tbb)
add_part(search OPTIMISE -O3
         FOLDERS search/team search/layers search/stage search/sweep search/finders search/trials
                 search/count
         USES dominomax_bounds)
# The bounds use the sweep's layers, and its finders use the bounds. Two parts build side by side.
target_link_libraries(dominomax_bounds PUBLIC dominomax_search)
add_part(diamond FOLDERS diamond diamond/outline diamond/paper OPTIMISE -O2
         USES dominomax_common dominomax_search)
add_part(formulas FOLDERS formulas search/chain OPTIMISE -O2 USES dominomax_common dominomax_search)
file(GLOB mpi_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} partition/ranks/mpi_*.cpp)
add_part(partition OPTIMISE -O1 EXCEPT ${mpi_sources}
         FOLDERS partition partition/ledger partition/schedule partition/storage partition/work
                 partition/ranks
         USES dominomax_diamond dominomax_formulas Boost::serialization Threads::Threads ZLIB::ZLIB)
add_part(figures FOLDERS figures OPTIMISE -O0 USES dominomax_diamond dominomax_formulas ${CMAKE_DL_LIBS})
add_part(api FOLDERS api OPTIMISE -O1 USES dominomax_partition dominomax_figures)
add_part(check OPTIMISE -O2 EXCEPT check/main.cpp
         FOLDERS check check/base check/geometry check/outline check/ring check/rule check/sweep
         USES Boost::headers CLI11::CLI11 nlohmann_json::nlohmann_json TBB::tbb Threads::Threads)

# The theorems' packings and pumps are built in, each file as one string.
set(theorems "")
foreach(class RANGE 11)
  set(file ${PROJECT_SOURCE_DIR}/theorems/class-${class}/theorem.json)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  string(APPEND theorems "R\"(${text})\",\n")
endforeach()
file(CONFIGURE OUTPUT generated/theorems.inc CONTENT "@theorems@" @ONLY)
target_include_directories(dominomax_diamond PRIVATE ${PROJECT_BINARY_DIR}/generated)

# Highway has this file include itself. Unoptimised, each vector operation would be a call.
set_source_files_properties(search/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS $<IF:$<CONFIG:Release>,-O3,-O2>)
# Pairing a state's words in vector registers stalls the stores that the next step reads.
set_source_files_properties(search/stage/stepper.cpp PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)

set(library_parts common bounds search diamond formulas partition figures)
set(without_mpi partition/ranks/mpi_absent.cpp)
add_part(jobs FOLDERS jobs jobs/slurm OPTIMISE -O0 EXCEPT jobs/main.cpp jobs/manual.cpp
         USES dominomax_partition dominomax_figures dominomax_mpi CLI11::CLI11)

add_executable(dominomax jobs/main.cpp)
link_parts(dominomax ${library_parts} jobs)
add_executable(dominomax-check check/main.cpp)
target_link_libraries(dominomax-check PRIVATE dominomax_check)

if(DOMINOMAX_PYTHON)
  include(cmake/Python.cmake)
  return()
endif()
include(cmake/Programs.cmake)
if(NOT DOMINOMAX_SANITIZE)
  include(cmake/Install.cmake)
endif()
if(BUILD_TESTING AND DOMINOMAX_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
