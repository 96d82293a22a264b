# A library, so that the tests can drive the real window.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(midashi_gui STATIC ${sources})
set_target_properties(midashi_gui PROPERTIES AUTOMOC ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
target_link_libraries(midashi_gui PUBLIC midashi_widgets PRIVATE Qt6::Svg)
target_compile_definitions(midashi_gui PRIVATE QT_NO_CAST_FROM_ASCII)
target_precompile_headers(midashi_gui PRIVATE <opencv2/core.hpp> <QtWidgets> <condition_variable> <deque> <filesystem> <thread>)
midashi_optimise_lightly(midashi_gui)

set(japanese ${PROJECT_SOURCE_DIR}/translations/midashi_ja.ts)
qt_add_lrelease(midashi_gui TS_FILES ${japanese} QM_FILES_OUTPUT_VARIABLE compiled OPTIONS -silent)
qt_add_resources(midashi_gui translations PREFIX /i18n BASE ${CMAKE_CURRENT_BINARY_DIR} FILES ${compiled})
add_custom_target(update-translations
    Qt6::lupdate -silent -no-obsolete -locations none -I ${PROJECT_SOURCE_DIR} app/gui widgets core/io/figures core/pipeline core/support -ts ${japanese}
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

add_executable(midashi main.cpp)
target_link_libraries(midashi PRIVATE midashi_gui)
add_dependencies(midashi midashi-decoder)
