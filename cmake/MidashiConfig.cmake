# Midashi::core recognises, without Qt. Midashi::io adds files: scans, resources, projects and exports.
include(${CMAKE_CURRENT_LIST_DIR}/CoreDependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/MidashiTargets.cmake)
