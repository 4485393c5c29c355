# The Python package's compiled parts, which pyproject.toml builds and installs as the component `python`.
option(SURVOPT_PYTHON "Build the Python module" OFF)
# clang-tidy reads the binding even where it is not built.
survopt_include_view(drivers/python python_view)
if(NOT SURVOPT_PYTHON)
  return()
endif()

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

file(GLOB binding CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/drivers/python/*.cpp)
pybind11_add_module(survopt_python NO_EXTRAS ${binding})
survopt_unify(survopt_python "${binding}")
target_include_directories(survopt_python PRIVATE ${python_view})
target_link_libraries(survopt_python PRIVATE ${SURVOPT_LAYERS})
target_compile_options(survopt_python PRIVATE $<$<CONFIG:Release>:-O1>)
set_target_properties(survopt_python PROPERTIES OUTPUT_NAME _core INSTALL_RPATH $ORIGIN/lib)

add_executable(survopt_launcher drivers/python/launcher/main.cpp)
target_link_libraries(survopt_launcher PRIVATE survopt_models_base survopt_models_milp survopt_models_solvers)
set_target_properties(survopt_launcher PROPERTIES OUTPUT_NAME survopt-launcher)
set_target_properties(survopt_program PROPERTIES INSTALL_RPATH $ORIGIN/../lib)

install(TARGETS survopt_python DESTINATION survopt COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS survopt_program survopt_launcher DESTINATION survopt/bin COMPONENT python EXCLUDE_FROM_ALL)

# These are loaded at run time and by name, so auditwheel would neither find them nor leave them their names. GLPK is
# loaded so too, and must stay out: its GPL does not allow it beside COIN-OR.
set(loaded_libraries "")
foreach(name zip xlsxwriter)
  find_library(SURVOPT_LIBRARY_${name} ${name} HINTS ${LIBZIP_LIBRARY_DIRS} ${XLSXWRITER_LIBRARY_DIRS} REQUIRED)
  file(REAL_PATH ${SURVOPT_LIBRARY_${name}} library)
  string(REGEX MATCH "lib${name}\\.so\\.[0-9]+" soname ${library})
  install(PROGRAMS ${library} DESTINATION survopt/lib RENAME ${soname} COMPONENT python EXCLUDE_FROM_ALL)
  list(APPEND loaded_libraries ${library})
endforeach()

if(SKBUILD)
  install(CODE "
    execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND \"${Python_EXECUTABLE}\"
                    \"${PROJECT_SOURCE_DIR}/drivers/python/notices.py\" \"${SKBUILD_METADATA_DIR}/licenses\"
                    \"$<TARGET_FILE:survopt_program>\" ${loaded_libraries})"
          COMPONENT python EXCLUDE_FROM_ALL)
endif()
