# An outside project: what users of earlier releases have written, built against an installation. See .ci/compatibility.
cmake_minimum_required(VERSION 3.22)
project(survopt_compatibility LANGUAGES CXX)
find_package(survopt REQUIRED)

add_subdirectory(0.1.0/examples/formulation formulation)
add_subdirectory(0.1.0/examples/solver solver)

# A unit for each header, which also uses its names: an empty header would compile too.
file(STRINGS 0.1.0/headers.txt lines)
add_library(headers OBJECT)
target_link_libraries(headers PRIVATE survopt::survopt)
foreach(line IN LISTS lines)
  separate_arguments(names UNIX_COMMAND ${line})
  list(POP_FRONT names header)
  list(JOIN names ", survopt::" names)
  file(WRITE ${PROJECT_BINARY_DIR}/${header}.cpp "#include <survopt/${header}>\nusing survopt::${names};\n")
  target_sources(headers PRIVATE ${PROJECT_BINARY_DIR}/${header}.cpp)
endforeach()
