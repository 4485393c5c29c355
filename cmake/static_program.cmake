# Loading shared libraries takes longer than solving a small case, so the program takes their code from archives where
# it can. The archives are not built to go into a shared library, so libsurvopt links the shared ones.
option(SURVOPT_STATIC_PROGRAM "Link the program's libraries statically where their archives serve" ON)
# The wheel holds the shared libraries anyway, and the sanitizers intercept calls to the shared libstdc++.
if(NOT SURVOPT_STATIC_PROGRAM OR SURVOPT_PYTHON OR SURVOPT_SANITIZE OR SURVOPT_SANITIZE_THREADS)
  return()
endif()

# Each library, before those that it needs, with the Debian package that has its notice. The list is written out and
# not taken from pkg-config, because COIN-OR may be built with readline or GLPK, whose GPL must stay out of the program.
set(static_libraries
    CbcSolver=coinor-libcbc-dev Cbc=coinor-libcbc-dev Cgl=coinor-libcgl-dev OsiClp=coinor-libclp-dev
    ClpSolver=coinor-libclp-dev Clp=coinor-libclp-dev Osi=coinor-libosi-dev CoinUtils=coinor-libcoinutils-dev
    lapack=liblapack-dev blas=libblas-dev bz2=libbz2-dev z=zlib1g-dev yaml-cpp=libyaml-cpp-dev pugixml=libpugixml-dev
    utf8proc=libutf8proc-dev)

# An archive of another installation would not match the headers, so all must lie in one folder.
file(REAL_PATH "${CBC_LIBDIR}" library_folder)
foreach(place IN ITEMS "${yaml-cpp_DIR}" "${pugixml_DIR}" "${UTF8PROC_LIBDIR}")
  file(REAL_PATH "${place}" place)
  cmake_path(IS_PREFIX library_folder "${place}" is_beside_cbc)
  if(NOT is_beside_cbc)
    message(STATUS "${place} is not in ${library_folder}, so the program links shared libraries")
    return()
  endif()
endforeach()

set(archives "")
set(packages "")
foreach(library IN LISTS static_libraries)
  string(REGEX MATCH "(.*)=(.*)" library ${library})
  set(name ${CMAKE_MATCH_1})
  list(APPEND packages ${CMAKE_MATCH_2})
  # Debian has the reference LAPACK and BLAS in folders of those names. OpenBLAS would start threads with each run.
  find_library(SURVOPT_ARCHIVE_${name} lib${name}.a PATHS ${library_folder} PATH_SUFFIXES ${name} NO_DEFAULT_PATH)
  mark_as_advanced(SURVOPT_ARCHIVE_${name})
  if(NOT SURVOPT_ARCHIVE_${name})
    message(STATUS "There is no lib${name}.a, so the program links shared libraries")
    return()
  endif()
  list(APPEND archives ${SURVOPT_ARCHIVE_${name}})
endforeach()
list(APPEND archives -l:libstdc++.a)

# Archives may need further libraries, or not be position-independent.
set(folder ${CMAKE_CURRENT_LIST_DIR}/static_program)
set(stand_ins ${folder}/fmt.cpp ${folder}/xerbla.cpp)
if(NOT DEFINED SURVOPT_ARCHIVES_LINK)
  try_compile(SURVOPT_ARCHIVES_LINK ${PROJECT_BINARY_DIR}/static_program SOURCES ${folder}/main.cpp ${stand_ins}
              CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${CBC_INCLUDE_DIRS};${UTF8PROC_INCLUDE_DIRS}" CXX_STANDARD 20
              LINK_LIBRARIES ${archives} fmt::fmt Threads::Threads)
endif()
if(NOT SURVOPT_ARCHIVES_LINK)
  message(STATUS "The archives do not link, so the program links shared libraries")
  return()
endif()

target_sources(survopt_program PRIVATE ${stand_ins})
# The layers' shared libraries must follow the archives. Then the linker drops each of which nothing is still needed.
target_link_libraries(survopt_program PRIVATE ${archives})
target_link_options(survopt_program PRIVATE LINKER:--as-needed)
list(REMOVE_DUPLICATES packages)
set(SURVOPT_STATIC_PACKAGES ${packages})
