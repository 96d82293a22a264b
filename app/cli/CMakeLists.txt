file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(midashi-cli ${sources})
target_link_libraries(midashi-cli PRIVATE midashi_io CLI11::CLI11)
# CLI11 is header-only and slow to compile, so it is compiled once.
set_target_properties(midashi-cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
midashi_optimise_lightly(midashi-cli)
add_dependencies(midashi-cli midashi-decoder)
add_custom_command(TARGET midashi-cli POST_BUILD COMMAND midashi-cli --manual > ${PROJECT_BINARY_DIR}/midashi-cli.1)
