function(deak72_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # A project that takes this one in may have asked for -ffast-math, which would spoil every result.
  target_compile_options(${target} PRIVATE -fno-fast-math)
  # No contraction: a fused multiply-add would make seeded runs differ between processors.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers -ffp-contract=off)
  # Each vector kernel is compiled once for each instruction set, and few processors stop at this one.
  target_compile_definitions(${target} PRIVATE HWY_DISABLED_TARGETS=HWY_SSSE3)
  # GCC 12 reports overlaps that cannot happen inside std::string.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  if(DEAK72_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

function(deak72_source_options target)
  deak72_compile_options(${target})
  if(DEAK72_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# A target's sources are compiled as one unit, as most of a build's time goes on reading headers.
# Names that are private to a file must thus differ from the others in its unit.
function(deak72_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${DEAK72_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# One library a folder, made of all that is under its src/. Others may use what is under its
# include/, and include/deak72 is installed. An OBJECT library is a part of an installed one.
function(deak72_library name kind)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(deak72_${name} ${kind} ${sources})
  add_library(deak72::${name} ALIAS deak72_${name})
  set_target_properties(deak72_${name} PROPERTIES
    EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  # Without this, position-independent code may not inline its own functions.
  target_compile_options(deak72_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(deak72_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE src)
  deak72_source_options(deak72_${name})
  deak72_unite(deak72_${name})
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/include/deak72)
    install(DIRECTORY include/deak72 TYPE INCLUDE COMPONENT library)
  endif()
  if(name STREQUAL "emulation")
    install(TARGETS deak72_emulation EXPORT deak72EmulationTargets COMPONENT library)
  elseif(kind STREQUAL STATIC)
    install(TARGETS deak72_${name} EXPORT deak72Targets COMPONENT library)
  endif()
endfunction()

# Puts the files that match the patterns into the target, which then needs no file to run.
# NAME(file) gives one of them, and NAMEs() all.
# NAME.hpp declares the function deak72::NAME, which gives each of them by its file name.
function(deak72_embed target name)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/embedded)
  set(script ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
  file(CONFIGURE OUTPUT ${folder}/${name}.hpp CONTENT "#pragma once\n#include <map>\n#include <string>
namespace deak72 {
const std::string& ${name}(const std::string& name);
const std::map<std::string, std::string>& ${name}s();
}\n")
  add_custom_command(OUTPUT ${folder}/${name}.cpp DEPENDS ${files} ${script} VERBATIM
    COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" -DNAME=${name} -DFOLDER=${folder} -P ${script})
  target_sources(${target} PRIVATE ${folder}/${name}.cpp)
  target_include_directories(${target} PRIVATE ${folder})
endfunction()

if(DEAK72_BUILD_TESTS)
  enable_testing()
  find_package(doctest REQUIRED)
  add_library(deak72_test_main OBJECT ${CMAKE_CURRENT_LIST_DIR}/test_main.cpp)
  target_link_libraries(deak72_test_main PUBLIC doctest::doctest)
  target_compile_definitions(deak72_test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
  deak72_compile_options(deak72_test_main)
endif()

# One test program a folder, linked with the libraries that follow the name. The test cases that
# match EXCEPT (one filter of doctest) are left to deak72_cases_needing.
function(deak72_tests name)
  if(NOT DEAK72_BUILD_TESTS)
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" EXCEPT)
  list(TRANSFORM arg_EXCEPT PREPEND --test-case-exclude=)
  file(GLOB sources CONFIGURE_DEPENDS tests/*.cpp)
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE deak72_test_main ${arg_UNPARSED_ARGUMENTS})
  target_include_directories(${name}_tests PRIVATE src)
  target_compile_definitions(${name}_tests PRIVATE DEAK72_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  deak72_compile_options(${name}_tests)
  deak72_unite(${name}_tests)
  target_compile_options(${name}_tests PRIVATE -O1)
  add_test(NAME ${name} COMMAND ${name}_tests ${arg_EXCEPT})
endfunction()

# The test counts as skipped when its output matches the pattern.
function(deak72_skipped_if test pattern)
  if(DEAK72_NO_SKIPS)
    set_tests_properties(${test} PROPERTIES FAIL_REGULAR_EXPRESSION "${pattern}")
  else()
    set_tests_properties(${test} PROPERTIES SKIP_REGULAR_EXPRESSION "${pattern}")
  endif()
endfunction()

# The cases of a folder's test program that match the filter, skipped if the file is missing.
function(deak72_cases_needing folder name filter file reason)
  set(test ${folder}_${name})
  if(EXISTS "${file}")
    add_test(NAME ${test} COMMAND ${folder}_tests --test-case=${filter})
  else()
    add_test(NAME ${test} COMMAND ${CMAKE_COMMAND} -E echo "${test} ... skipped '${reason}'")
    deak72_skipped_if(${test} skipped)
  endif()
endfunction()
