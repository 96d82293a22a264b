find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Pdf Svg Widgets LinguistTools)
find_package(Boost 1.74 REQUIRED COMPONENTS serialization)
find_package(CLI11 REQUIRED)
find_package(Fontconfig REQUIRED)
find_package(Freetype REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# Debian ships OpenCV's CMake files only with all fifty modules, so the three that are needed are found by hand.
# imgcodecs is left out on purpose: it loads GDAL, which alone takes longer than Midashi's whole start.
find_path(OpenCV_INCLUDE_DIR opencv2/dnn.hpp PATH_SUFFIXES opencv4 REQUIRED)
add_library(OpenCV INTERFACE IMPORTED)
target_include_directories(OpenCV INTERFACE ${OpenCV_INCLUDE_DIR})
foreach(module dnn imgproc core)
    find_library(OpenCV_${module} opencv_${module} REQUIRED)
    target_link_libraries(OpenCV INTERFACE ${OpenCV_${module}})
endforeach()
