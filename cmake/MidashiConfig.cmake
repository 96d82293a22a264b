# The component `core` recognises, without Qt. `io` adds files: scans, resources, projects and exports.
# If no component is named, io is there where Qt is.
include(CMakeFindDependencyMacro)
include(${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake)

midashi_find_core_dependencies(find_dependency)
include(${CMAKE_CURRENT_LIST_DIR}/MidashiCoreTargets.cmake)
set(Midashi_core_FOUND TRUE)

if(NOT Midashi_FIND_COMPONENTS OR "io" IN_LIST Midashi_FIND_COMPONENTS)
    find_package(Qt6 6.4 QUIET COMPONENTS Core Gui Pdf Svg)
    if(Qt6_FOUND OR Midashi_FIND_REQUIRED_io)
        midashi_find_io_dependencies(find_dependency)
        include(${CMAKE_CURRENT_LIST_DIR}/MidashiIoTargets.cmake)
        set(Midashi_io_FOUND TRUE)
    endif()
endif()

foreach(component ${Midashi_FIND_COMPONENTS})
    if(Midashi_FIND_REQUIRED_${component} AND NOT Midashi_${component}_FOUND)
        set(Midashi_FOUND FALSE)
        set(Midashi_NOT_FOUND_MESSAGE "Midashi has the components core and io, not ${component}.")
    endif()
endforeach()
