# Two libraries, so that the compiler enforces that only io/ uses Qt.
file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS io/*.cpp)
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM core_sources ${io_sources})

add_library(midashi_core STATIC ${core_sources})
target_include_directories(midashi_core PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/midashi>)
target_compile_features(midashi_core PUBLIC cxx_std_20)
target_compile_definitions(midashi_core PUBLIC MIDASHI_VERSION="${PROJECT_VERSION}")
target_link_libraries(midashi_core PUBLIC Midashi::OpenCV Threads::Threads
    PRIVATE Boost::serialization Fontconfig::Fontconfig Freetype::Freetype ZLIB::ZLIB)
target_precompile_headers(midashi_core PRIVATE <opencv2/imgproc.hpp> <filesystem> <functional> <stop_token>)

add_library(midashi_io STATIC ${io_sources})
target_link_libraries(midashi_io PUBLIC midashi_core Qt6::Gui PRIVATE Qt6::Pdf nlohmann_json::nlohmann_json PkgConfig::OpenJPEG ZLIB::ZLIB)
target_precompile_headers(midashi_io PRIVATE <opencv2/core.hpp> <QFile> <QImage> <stop_token>)

set_target_properties(midashi_core PROPERTIES EXPORT_NAME core)
set_target_properties(midashi_io PROPERTIES EXPORT_NAME io)
