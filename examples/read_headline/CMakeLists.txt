cmake_minimum_required(VERSION 3.22)
project(ReadHeadline LANGUAGES CXX)

find_package(Midashi REQUIRED)
add_executable(read_headline main.cpp)
target_link_libraries(read_headline PRIVATE Midashi::io)
