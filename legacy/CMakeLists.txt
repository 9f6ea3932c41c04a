deak72_library(legacy)
target_link_libraries(deak72_legacy PUBLIC deak72::emulation)
deak72_tests(legacy deak72::legacy)
