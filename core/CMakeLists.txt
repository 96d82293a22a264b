# Compiles these folders as one file, which takes a fraction of the time. Their file-local names must not clash.
function(midashi_compile_together target)
    string(MAKE_C_IDENTIFIER ${ARGV1} name)
    list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
    file(GLOB sources CONFIGURE_DEPENDS ${patterns})
    target_sources(${target} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
endfunction()

# Two libraries, so that the compiler enforces that only io/ uses Qt.
add_library(midashi_core STATIC)
midashi_compile_together(midashi_core support image dictionary language)
midashi_compile_together(midashi_core network)
midashi_compile_together(midashi_core document recognition recognition/*)
midashi_compile_together(midashi_core numerals structure)
midashi_compile_together(midashi_core layout/detect layout/geometry)
midashi_compile_together(midashi_core layout layout/order)
midashi_compile_together(midashi_core tables layout/tables)
midashi_compile_together(midashi_core layout/titles)
midashi_compile_together(midashi_core forms forms/*)
midashi_compile_together(midashi_core pipeline training)
midashi_compile_together(midashi_core project)
midashi_compile_together(midashi_core compat)
target_include_directories(midashi_core PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/midashi> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(midashi_core SYSTEM PRIVATE ${PROTOZERO_INCLUDE_DIR})
target_precompile_headers(midashi_core PRIVATE <opencv2/imgproc.hpp> <algorithm> <filesystem> <functional> <map>
    <memory> <mutex> <numeric> <optional> <span> <stop_token> <unordered_map>)
target_compile_features(midashi_core PUBLIC cxx_std_20)
target_compile_definitions(midashi_core PUBLIC MIDASHI_VERSION="${PROJECT_VERSION}")
target_link_libraries(midashi_core PUBLIC Midashi::OpenCV Threads::Threads
    PRIVATE Midashi::oneDNN gomp Boost::serialization Fontconfig::Fontconfig Freetype::Freetype ZLIB::ZLIB)
# Quicker to compile than -O3, and the loops that matter are still vectorised.
target_compile_options(midashi_core PRIVATE $<$<CONFIG:Release>:-O2 $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>>)

add_library(midashi_io STATIC)
midashi_compile_together(midashi_io api)
midashi_compile_together(midashi_io io io/training io/figures)
midashi_compile_together(midashi_io io/export io/import)
midashi_compile_together(midashi_io io/pdf)
midashi_compile_together(midashi_io io/store)
midashi_compile_together(midashi_io io/scans)
target_link_libraries(midashi_io PUBLIC midashi_core Qt6::Gui
    PRIVATE Qt6::Pdf Qt6::Svg nlohmann_json::nlohmann_json PkgConfig::Codecs SQLite::SQLite3 ZLIB::ZLIB)
# qpdf 11 otherwise warns of a class that it has replaced.
target_compile_definitions(midashi_io PRIVATE POINTERHOLDER_TRANSITION=4)
midashi_optimise_lightly(midashi_io)
# But for the one loop there that runs over millions of letters.
set_source_files_properties(io/text_search.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)

set_target_properties(midashi_core midashi_io PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_target_properties(midashi_core PROPERTIES EXPORT_NAME core)
set_target_properties(midashi_io PROPERTIES EXPORT_NAME io)
