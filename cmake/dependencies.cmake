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

# So is libxlsxwriter, when the first workbook is written.
pkg_check_modules(XLSXWRITER REQUIRED xlsxwriter)
add_library(xlsxwriter_headers INTERFACE IMPORTED)
target_include_directories(xlsxwriter_headers INTERFACE ${XLSXWRITER_INCLUDE_DIRS})

find_package(yaml-cpp REQUIRED)
if(TARGET yaml-cpp::yaml-cpp)
  set(SURVOPT_YAML yaml-cpp::yaml-cpp)
else()
  set(SURVOPT_YAML yaml-cpp)
endif()
