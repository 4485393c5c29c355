cmake_minimum_required(VERSION 3.22)
project(enumeration LANGUAGES CXX)

find_package(survopt REQUIRED)
add_executable(enumeration enumeration.cpp)
target_link_libraries(enumeration PRIVATE survopt::survopt)
