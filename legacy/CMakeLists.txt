deak72_library(legacy)
target_link_libraries(deak72_legacy PUBLIC deak72::emulation)
deak72_tests(legacy deak72::legacy)
# Sums must keep their order, so vectors gain nothing, and loading one from single stores stalls.
target_compile_options(deak72_legacy PRIVATE -fno-tree-vectorize)
