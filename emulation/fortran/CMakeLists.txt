# A part of the program, and not installed: its interface is the command `fortran`.
deak72_library(fortran OBJECT)
target_link_libraries(deak72_fortran PUBLIC deak72::emulation PRIVATE fmt::fmt)

# Only the processor's loop takes time to run, and the compiler's stages take time to optimise.
target_compile_options(deak72_fortran PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(src/processor.cpp PROPERTIES
  COMPILE_OPTIONS "$<$<CONFIG:Release>:-O2>;-fno-tree-vectorize")
