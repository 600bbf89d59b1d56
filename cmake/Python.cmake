# The Python package: the library as a module, and both commands beside it, with no MPI. pip builds this.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS python/binding.cpp)
target_compile_options(nanobind-static PRIVATE -w)
set_target_properties(nanobind-static _core PROPERTIES UNITY_BUILD OFF)
link_parts(_core ${library_parts} api)
add_library(dominomax_mpi STATIC ${without_mpi})
target_link_libraries(dominomax_mpi PUBLIC dominomax_partition)
set_target_properties(_core dominomax dominomax-check PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON BUILD_WITH_INSTALL_RPATH ON)
install(TARGETS _core dominomax dominomax-check DESTINATION dominomax)
# What the commands quote. The certificates that they do not read stay in the repository.
install(DIRECTORY results/complete results/formulas DESTINATION dominomax/results)
install(DIRECTORY results DESTINATION dominomax FILES_MATCHING PATTERN *.csv PATTERN *.toml PATTERN entries.json
        REGEX "/(complete|formulas|sweeps)$|/(oeis|pieces)/[^./]+$" EXCLUDE)
