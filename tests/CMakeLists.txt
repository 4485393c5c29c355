find_package(doctest REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
add_executable(survopt_tests ${sources})
survopt_unify(survopt_tests "${sources}")
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(survopt_tests PRIVATE .)
target_link_libraries(survopt_tests PRIVATE ${SURVOPT_LAYERS} doctest::doctest)
target_compile_definitions(survopt_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
# Tests spend their time in the library, so optimising them only slows the build.
target_compile_options(survopt_tests PRIVATE -O0)
set_source_files_properties(support/program.cpp PROPERTIES COMPILE_DEFINITIONS
                            "SURVOPT_PROGRAM=\"$<TARGET_FILE:survopt_program>\";SURVOPT_SOURCE=\"${PROJECT_SOURCE_DIR}\"")
add_dependencies(survopt_tests survopt_program)

if(SURVOPT_SANITIZE_THREADS)
  include(threaded.cmake)
  return()
endif()

# A ctest test for each test file, so that files run side by side.
file(GLOB_RECURSE suites RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
foreach(file IN LISTS suites)
  string(REPLACE "_test.cpp" "" suite ${file})
  add_test(NAME ${suite} COMMAND survopt_tests --source-file=*tests/${file})
  set_tests_properties(${suite} PROPERTIES TIMEOUT 600 FAIL_REGULAR_EXPRESSION "test cases: +0 \\|")
endforeach()

# Checks that need other programs, one CMake file each.
file(GLOB_RECURSE extras CONFIGURE_DEPENDS *_tests.cmake)
foreach(extra IN LISTS extras)
  include(${extra})
endforeach()
