if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Members left out of a designated initialiser take their defaults, which is the point of option structs.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -fno-math-errno)
add_link_options(-Wl,--as-needed)
if(MIDASHI_WERROR)
    add_compile_options(-Werror)
endif()
if(MIDASHI_SANITIZE)
    add_compile_options(-fsanitize=${MIDASHI_SANITIZE} -fno-sanitize-recover=all -g1)
    add_link_options(-fsanitize=${MIDASHI_SANITIZE})
endif()
# POPCNT dates from 2008. Anything newer is chosen at run time.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    add_compile_options(-mpopcnt)
endif()

# For code in which no time is spent: it then builds in half the time.
function(midashi_optimise_lightly target)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()
