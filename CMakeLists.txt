cmake_minimum_required(VERSION 3.22)
project(deak72 VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Chance-constrained programming as in 1972 and as today")

option(DEAK72_BUILD_TESTS "Build the tests" OFF)
option(DEAK72_BUILD_SPEED "Build the speed benchmarks" OFF)
option(DEAK72_WERROR "Treat warnings as errors" OFF)
option(DEAK72_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(emulation)
add_subdirectory(legacy)
add_subdirectory(modern)
add_subdirectory(benchmarks)
add_subdirectory(app)
include(cmake/package.cmake)

if(DEAK72_BUILD_TESTS)
  add_subdirectory(examples/api)
  foreach(name linear convex)
    deak72_source_options(${name}_example)
    add_test(NAME ${name}_example COMMAND ${name}_example)
  endforeach()
  set_tests_properties(linear_example PROPERTIES PASS_REGULAR_EXPRESSION "objective 2.946")
endif()
