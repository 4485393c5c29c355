include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

include(cmake/headers.cmake)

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
foreach(move IN LISTS SURVOPT_MOVED_HEADERS)
  string(REGEX MATCH "(.*)=(.*)" move ${move})
  set(forwarder ${public_view}/survopt/${CMAKE_MATCH_1})
  cmake_path(GET CMAKE_MATCH_1 PARENT_PATH folder)
  # An older build folder has a link to the source here, which writing would follow.
  if(IS_SYMLINK ${forwarder})
    file(REMOVE ${forwarder})
  endif()
  file(CONFIGURE OUTPUT ${forwarder} CONTENT "#pragma once\n\n#include \"survopt/${CMAKE_MATCH_2}\"\n")
  install(FILES ${forwarder} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/survopt/${folder})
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
install(FILES README.md CONTRIBUTING.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
# Where Debian's users and tools look for a package's licences.
install(FILES docs/licences.md DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
# These are compiled in, wholly or in part, and their licences ask that the notice goes with the binary.
foreach(package libcli11-dev nlohmann-json3-dev libfmt-dev ${SURVOPT_STATIC_PACKAGES})
  if(EXISTS /usr/share/doc/${package}/copyright)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${package})
  endif()
endforeach()

include(cmake/manual.cmake)
include(cmake/python.cmake)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The survopt maintainers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # These are loaded at run time, so no scan of the binaries finds them.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libglpk40, libzip5 | libzip4t64 | libzip4, libxlsxwriter4 | libxlsxwriter5 | libxlsxwriter6")
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  include(CPack)
endif()
