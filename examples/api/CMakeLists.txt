# A project of its own, which uses deak72 as installed or, given -DDEAK72_URL=..., from git.
cmake_minimum_required(VERSION 3.22)
project(deak72_examples LANGUAGES CXX)

if(DEAK72_URL)
  set(DEAK72_TAG main CACHE STRING "The branch, tag or commit to fetch")
  include(FetchContent)
  FetchContent_Declare(deak72 GIT_REPOSITORY ${DEAK72_URL} GIT_TAG ${DEAK72_TAG})
  FetchContent_MakeAvailable(deak72)
elseif(NOT TARGET deak72::modern)
  find_package(deak72 REQUIRED)
endif()

foreach(name linear convex)
  add_executable(${name}_example ${name}.cpp)
  target_link_libraries(${name}_example PRIVATE deak72::modern)
endforeach()

add_executable(machine_example machine.cpp)
target_link_libraries(machine_example PRIVATE deak72::emulation)

add_library(plugin_example MODULE plugin.cpp)
target_link_libraries(plugin_example PRIVATE deak72::modern deak72::legacy)
