cmake_minimum_required(VERSION 3.22)
project(backbone LANGUAGES CXX)

find_package(survopt REQUIRED)
add_executable(backbone backbone.cpp)
target_link_libraries(backbone PRIVATE survopt::survopt)
