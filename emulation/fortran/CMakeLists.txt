# A part of the program, and not installed: its interface is the command `fortran`.
deak72_library(fortran OBJECT)
target_link_libraries(deak72_fortran PUBLIC deak72::processor PRIVATE fmt::fmt)

# The compiler's stages take little time to run, and much to optimise.
target_compile_options(deak72_fortran PRIVATE $<$<CONFIG:Release>:-O1>)

if(DEAK72_BUILD_TESTS OR DEAK72_FUZZ)
  # Compiled with the tests too, so that it is kept in repair and linted.
  add_library(fortran_fuzz_entry OBJECT fuzz/program.cpp)
  target_link_libraries(fortran_fuzz_entry PUBLIC deak72::fortran)
  deak72_compile_options(fortran_fuzz_entry)
endif()
if(DEAK72_FUZZ)
  target_compile_options(deak72_fortran PRIVATE -fsanitize=fuzzer-no-link)
  add_executable(fuzz_fortran)
  target_link_libraries(fuzz_fortran PRIVATE fortran_fuzz_entry deak72::fortran -fsanitize=fuzzer)
endif()
