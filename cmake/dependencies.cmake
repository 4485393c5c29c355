find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(CLI11 REQUIRED)

# libzip is loaded when the first workbook is read, so the build takes only its header.
pkg_check_modules(LIBZIP REQUIRED libzip)
add_library(libzip_headers INTERFACE IMPORTED)
target_include_directories(libzip_headers INTERFACE ${LIBZIP_INCLUDE_DIRS})

find_package(yaml-cpp REQUIRED)
if(TARGET yaml-cpp::yaml-cpp)
  set(SURVOPT_YAML yaml-cpp::yaml-cpp)
else()
  set(SURVOPT_YAML yaml-cpp)
endif()

# GLPK ships neither a CMake nor a pkg-config file.
if(NOT TARGET GLPK::GLPK)
  find_path(GLPK_INCLUDE_DIR glpk.h REQUIRED)
  find_library(GLPK_LIBRARY glpk REQUIRED)
  add_library(GLPK::GLPK UNKNOWN IMPORTED)
  set_target_properties(GLPK::GLPK PROPERTIES IMPORTED_LOCATION ${GLPK_LIBRARY}
                                              INTERFACE_INCLUDE_DIRECTORIES ${GLPK_INCLUDE_DIR})
endif()
