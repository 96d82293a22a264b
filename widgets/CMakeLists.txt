file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(midashi_widgets STATIC ${sources})
set_target_properties(midashi_widgets PROPERTIES AUTOMOC ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16)
target_link_libraries(midashi_widgets PUBLIC midashi_io Qt6::Widgets PRIVATE Qt6::Svg)
target_compile_definitions(midashi_widgets PRIVATE QT_NO_CAST_FROM_ASCII)
target_precompile_headers(midashi_widgets PRIVATE <opencv2/core.hpp> <QtWidgets> <filesystem> <stop_token>)
midashi_optimise_lightly(midashi_widgets)
qt_add_resources(midashi_widgets icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources
    FILES ${PROJECT_SOURCE_DIR}/resources/icons/actions.svg ${PROJECT_SOURCE_DIR}/resources/icons/midashi.svg)
