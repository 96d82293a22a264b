cmake_minimum_required(VERSION 3.22)
project(Midashi VERSION 0.2.0 LANGUAGES CXX
    DESCRIPTION "Reads decorated headlines, handwritten numerals and ruled forms")

option(MIDASHI_TESTS "Build the tests and benchmarks" OFF)
option(MIDASHI_PYTHON "Build the Python module" OFF)
option(MIDASHI_WERROR "Treat compiler warnings as errors" OFF)
set(MIDASHI_SANITIZE "" CACHE STRING "Sanitizers, such as thread or address,undefined")

include(cmake/Settings.cmake)
include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
midashi_find_core_dependencies(find_package REQUIRED)
midashi_find_io_dependencies(find_package REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Widgets LinguistTools)
find_package(CLI11 REQUIRED)
find_path(PROTOZERO_INCLUDE_DIR protozero/pbf_reader.hpp REQUIRED)

add_subdirectory(core)
add_subdirectory(widgets)
add_subdirectory(app/decoder)
add_subdirectory(app/cli)
add_subdirectory(app/gui)
if(MIDASHI_PYTHON)
    add_subdirectory(app/python)
endif()

# The programs look for their resources in ../share/midashi.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/resources ${PROJECT_BINARY_DIR}/share/midashi SYMBOLIC)

include(cmake/Install.cmake)

if(MIDASHI_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
