cmake_minimum_required(VERSION 3.22)
project(survopt VERSION 0.2.0 DESCRIPTION "Plans networks that survive failures" LANGUAGES CXX)

option(SURVOPT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SURVOPT_UNITY "Compile each folder as one unit: a faster full build, slower rebuilds" ON)
option(SURVOPT_WERROR "Treat warnings as errors" OFF)
option(SURVOPT_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(SURVOPT_SANITIZE_THREADS "Build with the thread sanitizer, and test only what uses threads" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/dependencies.cmake)
include(cmake/layers.cmake)

# Each layer sees its own headers and those of the layers before it, and no others.
survopt_layer(models/base USES fmt::fmt Threads::Threads)
survopt_layer(models/milp)
survopt_layer(models/solvers PRIVATE PkgConfig::CBC pugixml::pugixml ${CMAKE_DL_LIBS})
survopt_layer(models/network)
survopt_layer(models/plans)
survopt_layer(models/formats PRIVATE ${SURVOPT_YAML} nlohmann_json::nlohmann_json pugixml::pugixml PkgConfig::UTF8PROC
              libzip_headers ${CMAKE_DL_LIBS})
survopt_layer(models/graph HIDES models/milp models/solvers models/formats)
survopt_layer(models/tasks HIDES models/milp models/solvers models/formats)
survopt_layer(heuristics HIDES models/milp models/solvers models/formats)
survopt_layer(formulations HIDES models/formats)
survopt_layer(drivers/pipeline)
survopt_layer(drivers/registry)
survopt_layer(drivers/problems)
survopt_layer(drivers/assess)
survopt_layer(drivers/study)
survopt_layer(drivers/report PRIVATE nlohmann_json::nlohmann_json xlsxwriter_headers ${CMAKE_DL_LIBS})
survopt_layer(drivers/cli PRIVATE CLI11::CLI11)
# No search runs in these, and optimising them fully would double the time of a build.
foreach(layer models_formats drivers_registry drivers_assess drivers_study drivers_report drivers_cli)
  target_compile_options(survopt_${layer} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
if(SURVOPT_SANITIZE OR SURVOPT_SANITIZE_THREADS)
  # The tests spend their time in the kernels, and the build would spend its own in optimising all else.
  foreach(kernels models_plans models_graph models_tasks heuristics)
    target_compile_options(survopt_${kernels} PRIVATE -O1)
  endforeach()
endif()
set_source_files_properties(drivers/registry/version.cpp PROPERTIES COMPILE_DEFINITIONS
                            SURVOPT_VERSION="${PROJECT_VERSION}")
include(cmake/embed.cmake)

# The program holds all layers itself, so that it runs wherever it is copied.
add_executable(survopt_program drivers/cli/main.cpp)
set_target_properties(survopt_program PROPERTIES OUTPUT_NAME survopt)
include(cmake/static_program.cmake)
target_link_libraries(survopt_program PRIVATE ${SURVOPT_LAYERS})

add_executable(survopt_model_building EXCLUDE_FROM_ALL drivers/benchmarks/model_building/main.cpp)
target_link_libraries(survopt_model_building PRIVATE survopt_models_base survopt_models_milp)

include(cmake/install.cmake)

if(SURVOPT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
