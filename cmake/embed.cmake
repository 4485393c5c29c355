# Files that are compiled into the program as text, so that it runs wherever it is copied: the report's assets under
# their names, and the views of all problems together as views.js.
# The build runs this same file as a script to write their source file.
if(CMAKE_SCRIPT_MODE_FILE)
  set(folder ${DRIVERS}/report/assets)
  file(GLOB assets RELATIVE ${folder} ${folder}/*.html ${folder}/*.css ${folder}/*.js)
  set(branches "")
  foreach(name IN LISTS assets)
    file(READ ${folder}/${name} text)
    string(APPEND branches "  if (name == \"${name}\") return R\"asset(${text})asset\";\n")
  endforeach()
  file(GLOB view_files ${DRIVERS}/problems/*/view.js)
  set(views "")
  foreach(view IN LISTS view_files)
    file(READ ${view} text)
    string(APPEND views "${text}")
  endforeach()
  string(APPEND branches "  if (name == \"views.js\") return R\"asset(${views})asset\";\n")
  file(WRITE ${OUTPUT} "#include \"survopt/drivers/report/assets.hpp\"\n\n"
                       "std::optional<std::string_view> survopt::report::asset(std::string_view name) {\n"
                       "${branches}  return std::nullopt;\n}\n")
  return()
endif()

set(drivers ${PROJECT_SOURCE_DIR}/drivers)
set(asset_source ${PROJECT_BINARY_DIR}/generated/report_assets.cpp)
file(GLOB asset_files CONFIGURE_DEPENDS ${drivers}/report/assets/* ${drivers}/problems/*/view.js)
add_custom_command(
  OUTPUT ${asset_source}
  COMMAND ${CMAKE_COMMAND} -DDRIVERS=${drivers} -DOUTPUT=${asset_source} -P ${CMAKE_CURRENT_LIST_FILE}
  DEPENDS ${asset_files} ${CMAKE_CURRENT_LIST_FILE}
  COMMENT "Embedding the report's assets"
  VERBATIM)
target_sources(survopt_drivers_report PRIVATE ${asset_source})

# The script through which the Gurobi adapter calls gurobipy.
set(gurobi_server ${PROJECT_SOURCE_DIR}/models/solvers/gurobi_server.py)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${gurobi_server})
file(READ ${gurobi_server} script)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/include/embedded/gurobi_server.hpp @ONLY CONTENT
     "#pragma once\n\nconstexpr const char* gurobi_server = R\"script(@script@)script\";\n")
target_include_directories(survopt_models_solvers PRIVATE ${PROJECT_BINARY_DIR}/include/embedded)
