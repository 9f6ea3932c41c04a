deak72_library(emulation STATIC)
target_link_libraries(deak72_emulation PUBLIC Boost::headers PRIVATE fmt::fmt)
deak72_tests(emulation deak72::emulation fmt::fmt)
add_subdirectory(fortran)
