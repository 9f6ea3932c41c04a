deak72_library(legacy STATIC)
target_link_libraries(deak72_legacy PUBLIC deak72::emulation)
deak72_tests(legacy deak72::legacy)
# Sums must keep their order, so vectors gain nothing, and loading one from single stores stalls.
# -O3 runs no faster, and takes longer to compile the text for its five number types.
target_compile_options(deak72_legacy PRIVATE $<$<CONFIG:Release>:-O2> -fno-tree-vectorize)

if(DEAK72_BUILD_TESTS)
  # scripts/check_arm64.py builds it for another processor. Here it is kept in repair, and linted.
  add_library(table_runs OBJECT tools/table_runs.cpp)
  target_link_libraries(table_runs PRIVATE deak72::legacy)
  deak72_source_options(table_runs)
endif()

# The emulated machine has its own RANF.
file(GLOB cards CONFIGURE_DEPENDS deck/*.f)
list(FILTER cards EXCLUDE REGEX "-ranf\\.f$")
install(FILES ${cards} DESTINATION ${CMAKE_INSTALL_DATADIR}/deak72/deck COMPONENT program)
install(FILES algol/deak72.alg algol/fitted.patch
  DESTINATION ${CMAKE_INSTALL_DATADIR}/deak72/algol COMPONENT program)
