option(SURVOPT_FUZZ "Build the libFuzzer target for the file readers; needs Clang" OFF)
set(SURVOPT_FUZZ_SECONDS 60 CACHE STRING "How long the test 'fuzz' runs; 0 leaves it out")
if(NOT SURVOPT_FUZZ)
  return()
endif()
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "SURVOPT_FUZZ needs Clang: configure with -DCMAKE_CXX_COMPILER=clang++")
endif()

# The readers are compiled again with coverage, without the solvers and methods that they never call.
set(io ${PROJECT_SOURCE_DIR}/models/formats)
file(GLOB fuzzed CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/models/base/*.cpp ${PROJECT_SOURCE_DIR}/models/network/*.cpp
     ${io}/readers/*.cpp)
foreach(name document encoding files instance_yaml json_writer load parse_json parse_yaml shared_library unicode)
  list(APPEND fuzzed ${io}/${name}.cpp)
endforeach()
add_executable(survopt_fuzzer ${CMAKE_CURRENT_LIST_DIR}/readers_fuzzer.cpp ${fuzzed})
survopt_unify(survopt_fuzzer "${fuzzed}")
foreach(folder models/base models/network models/formats)
  survopt_include_view(${folder} view)
  target_include_directories(survopt_fuzzer PRIVATE ${view})
endforeach()
target_include_directories(survopt_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/tests)
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(survopt_fuzzer PRIVATE ${sanitizers} -O1 -g1 -D_GLIBCXX_ASSERTIONS)
target_link_options(survopt_fuzzer PRIVATE ${sanitizers})
target_link_libraries(survopt_fuzzer PRIVATE survopt_settings fmt::fmt Threads::Threads ${SURVOPT_YAML}
                                             nlohmann_json::nlohmann_json pugixml::pugixml PkgConfig::UTF8PROC
                                             libzip_headers ${CMAKE_DL_LIBS})

set(samples ${PROJECT_SOURCE_DIR}/tests/models/formats/samples)
set(fuzz survopt_fuzzer -max_len=2048 -timeout=30 -dict=${CMAKE_CURRENT_LIST_DIR}/readers.dict)

# This one keeps no corpus, so it starts alike each time. Runs still drift apart a little; a failure prints its input.
file(GLOB seeds CONFIGURE_DEPENDS ${samples}/* ${CMAKE_CURRENT_LIST_DIR}/seeds/*)
list(JOIN seeds "," seeds)
add_test(NAME fuzz/seeded COMMAND ${fuzz} -seed=1 -runs=10000 -seed_inputs=${seeds})
set_tests_properties(fuzz/seeded PROPERTIES TIMEOUT 600)

if(SURVOPT_FUZZ_SECONDS GREATER 0)
  # New inputs go to the first folder; the samples seed them.
  set(corpus ${CMAKE_CURRENT_BINARY_DIR}/corpus)
  file(MAKE_DIRECTORY ${corpus})
  add_test(NAME fuzz COMMAND ${fuzz} -max_total_time=${SURVOPT_FUZZ_SECONDS} ${corpus} ${samples}
                             ${CMAKE_CURRENT_LIST_DIR}/seeds)
endif()
