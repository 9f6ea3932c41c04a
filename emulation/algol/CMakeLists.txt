# A part of the program, and not installed: its interface is the command `algol`.
deak72_library(algol OBJECT)
target_link_libraries(deak72_algol PUBLIC deak72::processor PRIVATE fmt::fmt)

# The compiler's stages take little time to run, and much to optimise. The stack works at each call.
target_compile_options(deak72_algol PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(src/stack.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)

deak72_language_fuzzer(algol)
