include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The installed headers are a promise to every later release, so a header is added here only on purpose.
# None of them includes a third-party header.
set(SURVOPT_PUBLIC_HEADERS
    models/base/deadline.hpp
    models/base/errors.hpp
    models/base/id.hpp
    models/base/numbers.hpp
    models/base/tolerances.hpp
    models/milp/expression.hpp
    models/milp/family.hpp
    models/milp/model.hpp
    models/milp/names.hpp
    models/milp/program.hpp
    models/milp/writers.hpp
    models/solvers/adapter.hpp
    models/solvers/catalog.hpp
    models/solvers/conflict.hpp
    models/solvers/solve.hpp
    models/network/failures.hpp
    models/network/instance.hpp
    models/network/network.hpp
    models/plans/verdict.hpp
    models/plans/spare.hpp
    models/plans/lightpaths.hpp
    models/plans/layout.hpp
    models/plans/design.hpp
    models/plans/coded_route.hpp
    models/plans/diversity.hpp
    models/plans/delay.hpp
    models/plans/coding.hpp
    heuristics/spare/standing_plan.hpp
    heuristics/spare/task.hpp
    heuristics/layout/task.hpp
    heuristics/design/task.hpp
    heuristics/diversity/task.hpp
    heuristics/delay/task.hpp
    heuristics/coding/task.hpp
    formulations/blocks/lightpath_routes.hpp
    formulations/blocks/unit_flows.hpp
    formulations/pipeline/context.hpp
    formulations/pipeline/findings.hpp
    formulations/pipeline/formulation.hpp
    formulations/pipeline/model_run.hpp
    formulations/pipeline/search.hpp
    drivers/cli/command_line.hpp
    drivers/io/load.hpp
    drivers/registry/job.hpp
    drivers/registry/options.hpp
    drivers/registry/problem.hpp
    drivers/registry/problem_of.hpp
    drivers/registry/registry.hpp
    drivers/registry/result.hpp)

# A shared library, so that its users need none of the development packages that it was built with.
add_library(survopt SHARED)
add_library(survopt::survopt ALIAS survopt)
target_link_libraries(survopt PRIVATE ${SURVOPT_LAYERS})
target_compile_features(survopt PUBLIC cxx_std_20)
set_target_properties(survopt PROPERTIES VERSION ${PROJECT_VERSION}
                                         SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

# FetchContent users see the same headers as an installation has, and no more.
set(public_view ${PROJECT_BINARY_DIR}/include/public)
set(umbrella "#pragma once\n\n")
foreach(header IN LISTS SURVOPT_PUBLIC_HEADERS)
  cmake_path(GET header PARENT_PATH folder)
  file(MAKE_DIRECTORY ${public_view}/survopt/${folder})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${header} ${public_view}/survopt/${header} SYMBOLIC)
  install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/survopt/${folder})
  string(APPEND umbrella "#include \"survopt/${header}\"\n")
endforeach()
file(CONFIGURE OUTPUT ${public_view}/survopt/survopt.hpp CONTENT "${umbrella}")
install(FILES ${public_view}/survopt/survopt.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/survopt)
target_include_directories(survopt INTERFACE $<BUILD_INTERFACE:${public_view}>
                                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/survopt)
install(TARGETS survopt_program)
install(TARGETS survopt EXPORT survopt)
install(EXPORT survopt NAMESPACE survopt:: FILE survopt-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(survopt-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/survopt-config-version.cmake DESTINATION ${package_folder})
install(DIRECTORY instances DESTINATION ${CMAKE_INSTALL_DATADIR}/survopt)
install(DIRECTORY models/solvers/descriptions/ DESTINATION ${CMAKE_INSTALL_DATADIR}/survopt/solvers)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The survopt maintainers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  include(CPack)
endif()
