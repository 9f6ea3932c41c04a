deak72_library(emulation STATIC)
target_link_libraries(deak72_emulation PUBLIC Boost::headers PRIVATE fmt::fmt)
# The tests time the paper's own routine, to say how much of it the clock's check covers.
deak72_tests(emulation deak72::emulation deak72::legacy fmt::fmt)
add_subdirectory(fortran)
