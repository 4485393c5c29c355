# Files that are compiled into the program as text, so that it runs wherever it is copied.
# The build runs this same file as a script to write their source file.
if(CMAKE_SCRIPT_MODE_FILE)
  file(GLOB assets RELATIVE ${FOLDER} ${FOLDER}/*.html ${FOLDER}/*.css ${FOLDER}/*.js)
  set(branches "")
  foreach(name IN LISTS assets)
    file(READ ${FOLDER}/${name} text)
    string(APPEND branches "  if (name == \"${name}\") return R\"asset(${text})asset\";\n")
  endforeach()
  file(WRITE ${OUTPUT} "#include \"survopt/drivers/report/assets.hpp\"\n\n"
                       "std::optional<std::string_view> survopt::report::asset(std::string_view name) {\n"
                       "${branches}  return std::nullopt;\n}\n")
  return()
endif()

set(asset_folder ${PROJECT_SOURCE_DIR}/drivers/report/assets)
set(asset_source ${PROJECT_BINARY_DIR}/generated/report_assets.cpp)
file(GLOB asset_files CONFIGURE_DEPENDS ${asset_folder}/*)
add_custom_command(
  OUTPUT ${asset_source}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${asset_folder} -DOUTPUT=${asset_source} -P ${CMAKE_CURRENT_LIST_FILE}
  DEPENDS ${asset_files} ${CMAKE_CURRENT_LIST_FILE}
  COMMENT "Embedding the report's assets"
  VERBATIM)
target_sources(survopt_drivers PRIVATE ${asset_source})
