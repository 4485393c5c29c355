set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

add_library(survopt_settings INTERFACE)
target_compile_features(survopt_settings INTERFACE cxx_std_20)
# Option structs are filled with designated initializers that leave the other fields at their defaults.
target_compile_options(survopt_settings INTERFACE -Wall -Wextra -Wpedantic -Wno-missing-field-initializers
                                                  -fno-semantic-interposition -fno-math-errno)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 reports faults inside std::string and std::optional that are not there.
  target_compile_options(survopt_settings INTERFACE -Wno-restrict -Wno-maybe-uninitialized)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  # The std::stable_sort of GCC 12's library calls a function that the same library deprecates.
  target_compile_options(survopt_settings INTERFACE -Wno-deprecated-declarations)
endif()
if(SURVOPT_WERROR)
  target_compile_options(survopt_settings INTERFACE -Werror)
endif()
if(SURVOPT_SANITIZE)
  target_compile_options(survopt_settings INTERFACE -fsanitize=address,undefined -fno-sanitize-recover=all
                                                    -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  target_link_options(survopt_settings INTERFACE -fsanitize=address,undefined)
endif()
if(SURVOPT_SANITIZE_THREADS)
  target_compile_options(survopt_settings INTERFACE -fsanitize=thread)
  target_link_options(survopt_settings INTERFACE -fsanitize=thread)
endif()

# An include folder in which only `folder` is found, as survopt/<folder>.
function(survopt_include_view folder result)
  string(REPLACE "/" "_" name ${folder})
  set(view ${PROJECT_BINARY_DIR}/include/${name})
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY ${view}/survopt/${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${view}/survopt/${folder} SYMBOLIC)
  set(${result} ${view} PARENT_SCOPE)
endfunction()

# Compiles the sources of each folder as one unit. Most of a file's time goes to the standard headers, so this makes a
# full build several times faster. File-local names must therefore differ within a folder.
function(survopt_unify target sources)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SURVOPT_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(REPLACE "/" "_" group ${folder})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# An object library of all sources under `folder`.
#   USES     libraries for this layer and all later ones
#   PRIVATE  libraries for this layer alone
#   HIDES    earlier layers that this one may not include
function(survopt_layer folder)
  cmake_parse_arguments(ARG "" "" "USES;PRIVATE;HIDES" ${ARGN})
  string(REPLACE "/" "_" target survopt_${folder})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${target} OBJECT ${sources})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  survopt_unify(${target} "${sources}")
  survopt_include_view(${folder} view)
  target_include_directories(${target} PUBLIC ${view})

  set(earlier ${SURVOPT_LAYERS})
  foreach(hidden IN LISTS ARG_HIDES)
    string(REPLACE "/" "_" hidden survopt_${hidden})
    list(REMOVE_ITEM earlier ${hidden})
  endforeach()
  target_link_libraries(${target} PUBLIC survopt_settings ${ARG_USES} PRIVATE ${earlier} ${ARG_PRIVATE})
  set(SURVOPT_LAYERS ${SURVOPT_LAYERS} ${target} PARENT_SCOPE)
endfunction()
