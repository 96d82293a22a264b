find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

pybind11_add_module(midashi-python MODULE NO_EXTRAS native.cpp)
set_target_properties(midashi-python PROPERTIES OUTPUT_NAME _native)
target_link_libraries(midashi-python PRIVATE midashi_io)
target_link_options(midashi-python PRIVATE LINKER:--exclude-libs,ALL)
midashi_optimise_lightly(midashi-python)
add_dependencies(midashi-python midashi-decoder)

# The module looks for its resources and the decoder in its own folder.
set(only COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS midashi-python DESTINATION midashi ${only})
install(PROGRAMS $<TARGET_FILE:midashi-decoder> DESTINATION midashi/libexec/midashi ${only})
foreach(folder dictionaries forms layouts models)
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/resources/${folder} DESTINATION midashi/share/midashi ${only})
endforeach()
