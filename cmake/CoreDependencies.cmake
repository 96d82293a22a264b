# What the library needs. It is installed too, for programs that link it.
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Pdf)
find_package(Boost 1.74 REQUIRED COMPONENTS serialization)
find_package(Fontconfig REQUIRED)
find_package(Freetype REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
# OpenJPEG's own CMake files insist on its command-line tools.
pkg_check_modules(OpenJPEG REQUIRED IMPORTED_TARGET libopenjp2)

# Debian ships OpenCV's CMake files only with all fifty modules, so the three that are needed are found by hand.
# imgcodecs is left out on purpose: it loads GDAL, which alone takes longer than Midashi's whole start.
if(NOT TARGET Midashi::OpenCV)
    find_path(OpenCV_INCLUDE_DIR opencv2/dnn.hpp PATH_SUFFIXES opencv4 REQUIRED)
    add_library(Midashi::OpenCV INTERFACE IMPORTED)
    target_include_directories(Midashi::OpenCV INTERFACE ${OpenCV_INCLUDE_DIR})
    foreach(module dnn imgproc core)
        find_library(OpenCV_${module} opencv_${module} REQUIRED)
        target_link_libraries(Midashi::OpenCV INTERFACE ${OpenCV_${module}})
    endforeach()
endif()
