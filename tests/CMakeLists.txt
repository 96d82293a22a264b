find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(benchmark REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

if(MIDASHI_SANITIZE)
    set(sanitizer_flag -fsanitize=${MIDASHI_SANITIZE})
endif()

add_library(test_pictures STATIC support/drawn_forms.cpp support/pages.cpp support/scan_files.cpp support/tables.cpp
    support/typesetter.cpp)
target_link_libraries(test_pictures PUBLIC midashi_io PkgConfig::Codecs Qt6::Test)
target_compile_definitions(test_pictures PUBLIC
    MIDASHI_SOURCE_DIR="${PROJECT_SOURCE_DIR}" MIDASHI_BINARY_DIR="${PROJECT_BINARY_DIR}"
    MIDASHI_LUPDATE="$<TARGET_FILE:Qt6::lupdate>"
    MIDASHI_SANITIZER_FLAG="${sanitizer_flag}")
midashi_optimise_lightly(test_pictures)

add_library(test_support STATIC support/driver.cpp support/monkey.cpp)
target_link_libraries(test_support PUBLIC midashi_gui test_pictures)
target_precompile_headers(test_support PRIVATE
    <opencv2/imgproc.hpp> <QMainWindow> <QPlainTextEdit> <QTest> <condition_variable> <filesystem> <random> <thread>)
# Tests spend their time in the libraries, and compile much faster unoptimised.
target_compile_options(test_support PRIVATE -O0)

function(midashi_test_program name source)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE test_support ${ARGN})
    target_precompile_headers(${name} REUSE_FROM test_support)
    # An executable gets -fPIE, which the library's precompiled header would not match.
    set_target_properties(${name} PROPERTIES AUTOMOC ON POSITION_INDEPENDENT_CODE OFF)
    target_compile_options(${name} PRIVATE -O0 -fPIC)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS core/test_*.cpp app/test_*.cpp)
foreach(source ${suites})
    cmake_path(GET source STEM name)
    midashi_test_program(${name} ${source})
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "QT_QPA_PLATFORM=offscreen;LC_ALL=C.UTF-8" TIMEOUT 900)
endforeach()
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    foreach(instructions AVX2 SSE41)
        add_test(NAME test_network_${instructions} COMMAND test_network)
        set_tests_properties(test_network_${instructions} PROPERTIES ENVIRONMENT ONEDNN_MAX_CPU_ISA=${instructions})
    endforeach()
endif()
target_link_libraries(test_outline PRIVATE Qt6::Pdf)
target_link_libraries(test_pdf PRIVATE Qt6::Pdf)
add_dependencies(test_support midashi-decoder)
add_dependencies(test_archive midashi-cli)
add_dependencies(test_cli midashi-cli)
add_dependencies(test_figures midashi-cli)
add_dependencies(test_merge midashi-cli)
add_dependencies(test_training midashi-cli)
add_dependencies(test_install midashi midashi-cli)
add_subdirectory(fuzz)

# The install test builds the example as a user would. Here it gets the project's warnings and linters.
add_library(example OBJECT ${PROJECT_SOURCE_DIR}/examples/read_headline/main.cpp)
target_link_libraries(example PRIVATE midashi_io)

# Built with the tests so that they keep compiling, but run only by hand; see docs/figures.md.
# Not with test_support, whose unoptimised copies of inline functions would stand in for the program's own.
add_executable(bench_window bench/window.cpp support/driver.cpp)
target_link_libraries(bench_window PRIVATE midashi_gui test_pictures)
midashi_optimise_lightly(bench_window)
midashi_test_program(screenshots support/screenshots.cpp)
midashi_test_program(more_samples support/more_samples.cpp)
foreach(name forms networks ornaments pages papers speed touching)
    add_executable(bench_${name} bench/${name}.cpp)
    target_link_libraries(bench_${name} PRIVATE test_pictures benchmark::benchmark)
endforeach()
add_dependencies(bench_speed midashi-cli)
