# The library, the man pages, the CMake package and the .deb.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Shared, so that its users need none of our dependencies' headers.
add_library(dominomax_library SHARED $<TARGET_OBJECTS:dominomax_api>)
add_library(dominomax::dominomax ALIAS dominomax_library)
link_parts(dominomax_library ${library_parts})
target_compile_features(dominomax_library INTERFACE cxx_std_17)
target_include_directories(dominomax_library INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/api> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(dominomax_library PROPERTIES OUTPUT_NAME dominomax EXPORT_NAME dominomax
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# On a cluster the libraries come from modules, which may not be loaded when the program runs.
# A path that waits to be rewritten has an empty entry, which the loader reads as the current folder.
set_target_properties(dominomax dominomax_library PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON
                      BUILD_WITH_INSTALL_RPATH ON)

add_executable(write-manual jobs/manual.cpp)
target_link_libraries(write-manual PRIVATE dominomax_jobs)
add_custom_command(OUTPUT dominomax.1 COMMAND write-manual dominomax.1 DEPENDS write-manual)
add_custom_target(manual ALL DEPENDS dominomax.1)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/dominomax)
write_basic_package_version_file(dominomaxConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS dominomax dominomax-check)
install(TARGETS dominomax_library EXPORT dominomax)
install(EXPORT dominomax FILE dominomaxConfig.cmake NAMESPACE dominomax:: DESTINATION ${package_dir})
install(FILES ${PROJECT_BINARY_DIR}/dominomaxConfigVersion.cmake DESTINATION ${package_dir})
install(DIRECTORY api/dominomax TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/dominomax.1 check/dominomax-check.1
        DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
foreach(program dominomax dominomax-check)
  install(FILES jobs/completion.bash RENAME ${program}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()

# The certificates are data, since a system may leave out all documents.
set(data_dir ${CMAKE_INSTALL_DATADIR}/dominomax)
install(DIRECTORY results theorems DESTINATION ${data_dir}
        PATTERN .lake EXCLUDE PATTERN paper EXCLUDE)

# The documents lie as they do in the checkout, so that their links hold.
install(FILES README.md CHANGELOG.md CITATION.cff LICENSE TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY api/dominomax DESTINATION ${CMAKE_INSTALL_DOCDIR}/api)
install(DIRECTORY tests/install/consumer DESTINATION ${CMAKE_INSTALL_DOCDIR}/tests/install)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/links)
file(RELATIVE_PATH to_data ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_FULL_DATADIR}/dominomax)
foreach(folder results theorems)
  file(CREATE_LINK ${to_data}/${folder} ${PROJECT_BINARY_DIR}/links/${folder} SYMBOLIC)
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/links/ TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The dominomax maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "openmpi-bin, libcairo2")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS slurm-client)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "It runs on a laptop or under MPI and Slurm, and leaves proofs that anyone can check.")
include(CPack)
