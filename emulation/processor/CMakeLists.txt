# A part of the program, and not installed: its interface is the commands of the languages.
deak72_library(processor OBJECT)
target_link_libraries(deak72_processor PUBLIC deak72::emulation PRIVATE fmt::fmt)
# CMake hands an object library's code only to the targets that name it, unless it is told to.
target_sources(deak72_processor INTERFACE $<TARGET_OBJECTS:deak72_processor>)

# Only the handlers take time to run, and the rest takes time to optimise. They are optimised in
# every build, as each must jump to the next and not call it.
target_compile_options(deak72_processor PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(src/instructions.cpp src/shortcuts.cpp PROPERTIES
  COMPILE_OPTIONS "-O2;-fno-tree-vectorize")
# By itself, so that no change to another file compiles Boost.Multiprecision again.
set_source_files_properties(src/double_precision.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(DEAK72_FUZZ)
  target_compile_options(deak72_processor PRIVATE -fsanitize=fuzzer-no-link)
endif()
