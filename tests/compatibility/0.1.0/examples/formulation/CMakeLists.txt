cmake_minimum_required(VERSION 3.22)
project(path_model LANGUAGES CXX)

find_package(survopt REQUIRED)
add_executable(path_model path_model.cpp)
target_link_libraries(path_model PRIVATE survopt::survopt)
