file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_executable(deak72 ${sources})
target_link_libraries(deak72 PRIVATE deak72::algol deak72::benchmarks deak72::fortran CLI11::CLI11
                      fmt::fmt nlohmann_json::nlohmann_json)
target_include_directories(deak72 PRIVATE src)
deak72_source_options(deak72)
deak72_unite(deak72)
deak72_embed(deak72 app_file text/*)

# Little here takes time to run, and much of it takes time to optimise, the arguments' parser most.
target_compile_options(deak72 PRIVATE -O1)
set_source_files_properties(src/main.cpp PROPERTIES
  COMPILE_OPTIONS -O0 COMPILE_DEFINITIONS DEAK72_VERSION="${PROJECT_VERSION}")
install(TARGETS deak72 COMPONENT program)
install(FILES deak72.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT program)

if(DEAK72_BUILD_TESTS)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  file(GLOB scripts CONFIGURE_DEPENDS tests/test_*.py)
  foreach(script ${scripts})
    get_filename_component(name ${script} NAME_WE)
    add_test(NAME ${name} COMMAND Python3::Interpreter -B ${script} --verbose)
    set_tests_properties(${name} PROPERTIES
      ENVIRONMENT "DEAK72=$<TARGET_FILE:deak72>;DEAK72_BUILD=${PROJECT_BINARY_DIR}")
    # unittest's last line. After a failure it begins with FAILED instead.
    deak72_skipped_if(${name} "\nOK \\(skipped=")
  endforeach()
endif()
