if(DOMINOMAX_FUZZ)
  foreach(reader board certificate checkpoint)
    add_executable(fuzz-${reader} fuzz/${reader}.cpp)
    target_link_libraries(fuzz-${reader} PRIVATE dominomax_partition dominomax_check)
    target_link_options(fuzz-${reader} PRIVATE -fsanitize=fuzzer)
  endforeach()
  return()
endif()

find_package(GTest CONFIG)
if(NOT TARGET GTest::gmock_main)
  add_test(NAME googletest_is_installed COMMAND ${CMAKE_COMMAND} -E false)
  message(WARNING "GoogleTest or GoogleMock is missing, so the tests are not built")
  return()
endif()

include(GoogleTest)
file(GLOB_RECURSE suites CONFIGURE_DEPENDS *_test.cpp)
add_library(dominomax_oracle STATIC support/oracle.cpp support/piece_oracle.cpp)
target_link_libraries(dominomax_oracle PUBLIC dominomax_common)
add_executable(dominomax-tests ${suites})
target_link_libraries(dominomax-tests PRIVATE
  dominomax_check dominomax_jobs dominomax_oracle GTest::gmock_main)
target_compile_options(dominomax_oracle PRIVATE -O2)
target_compile_definitions(dominomax_oracle PUBLIC TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data"
  RANDOM_BOARDS=$<IF:$<BOOL:${DOMINOMAX_SANITIZE}>,16,200>)
target_compile_options(dominomax-tests PRIVATE $<$<CONFIG:Release>:-O0>) # Quicker to build.
gtest_discover_tests(dominomax-tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                     PROPERTIES LABELS quick TIMEOUT 600)
if(DOMINOMAX_SANITIZE)
  return()
endif()

foreach(bench outline scale sweep)
  add_executable(bench-${bench} bench/${bench}.cpp)
  target_link_libraries(bench-${bench} PRIVATE dominomax_diamond)
endforeach()

add_library(bad_disk MODULE support/bad_disk.cpp)
set_target_properties(bad_disk PROPERTIES CXX_VISIBILITY_PRESET default)

add_test(NAME arrows COMMAND python3 -B tests/arrows.py WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

# These drive the real programs, as a user would. Exit code 77 says that one could not run here.
file(GLOB scripts CONFIGURE_DEPENDS system/test_*.py)
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  add_test(NAME system.${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/loopback.sh python3 -B ${script})
  set_tests_properties(system.${name} PROPERTIES LABELS system SKIP_RETURN_CODE 77 TIMEOUT 900
                       ENVIRONMENT DOMINOMAX_BUILD=${PROJECT_BINARY_DIR})
endforeach()
