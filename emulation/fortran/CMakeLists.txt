# A part of the program, and not installed: its interface is the command `fortran`.
deak72_library(fortran OBJECT)
target_link_libraries(deak72_fortran PUBLIC deak72::processor PRIVATE fmt::fmt)

# The compiler's stages take little time to run, and much to optimise.
target_compile_options(deak72_fortran PRIVATE $<$<CONFIG:Release>:-O1>)

deak72_language_fuzzer(fortran)
