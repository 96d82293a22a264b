add_executable(midashi-decoder main.cpp)
target_link_libraries(midashi-decoder PRIVATE midashi_io)
set_target_properties(midashi-decoder PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libexec/midashi)
midashi_optimise_lightly(midashi-decoder)
