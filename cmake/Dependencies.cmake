# What the two libraries need. The build finds it with find_package, and programs that link them with find_dependency.

# For libraries whose own CMake files ask for far more than is used.
function(midashi_import target header)
    if(TARGET Midashi::${target})
        return()
    endif()
    add_library(Midashi::${target} INTERFACE IMPORTED)
    find_path(${target}_INCLUDE_DIR ${header} PATH_SUFFIXES opencv4 REQUIRED)
    target_include_directories(Midashi::${target} INTERFACE ${${target}_INCLUDE_DIR})
    foreach(library ${ARGN})
        find_library(${library}_LIBRARY ${library} REQUIRED)
        target_link_libraries(Midashi::${target} INTERFACE ${${library}_LIBRARY})
    endforeach()
endfunction()

macro(midashi_find_core_dependencies find)
    cmake_language(CALL ${find} Boost 1.74 ${ARGN} COMPONENTS serialization)
    foreach(package Fontconfig Freetype Threads ZLIB)
        cmake_language(CALL ${find} ${package} ${ARGN})
    endforeach()
    # Debian ships OpenCV's CMake files only with all fifty modules. imgcodecs is left out on purpose: it loads GDAL,
    # which alone takes longer than Midashi's whole start.
    midashi_import(OpenCV opencv2/imgproc.hpp opencv_imgproc opencv_core)
    # oneDNN's own files insist on OpenCL's.
    midashi_import(oneDNN oneapi/dnnl/dnnl.hpp dnnl)
endmacro()

macro(midashi_find_io_dependencies find)
    cmake_language(CALL ${find} Qt6 6.4 ${ARGN} COMPONENTS Core Gui Pdf Svg)
    foreach(package nlohmann_json PkgConfig SQLite3)
        cmake_language(CALL ${find} ${package} ${ARGN})
    endforeach()
    # Through pkg-config, since OpenJPEG's and qpdf's own CMake files insist on their command-line tools.
    pkg_check_modules(Codecs REQUIRED IMPORTED_TARGET libexif libjpeg libopenjp2 libpng libqpdf libtiff-4>=4.5
        minizip xlsxwriter)
endmacro()
