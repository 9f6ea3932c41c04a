find_package(benchmark REQUIRED)

set(deck ${PROJECT_SOURCE_DIR}/legacy/deck)
set(deck_by_gfortran ${CMAKE_CURRENT_BINARY_DIR}/deck_by_gfortran)
file(GLOB cards CONFIGURE_DEPENDS ${deck}/*.f)
add_custom_command(OUTPUT ${deck_by_gfortran} DEPENDS ${cards} VERBATIM
  COMMAND gfortran -O0 -std=legacy -fdefault-real-8 -ffp-contract=off ${cards} -o ${deck_by_gfortran})

add_executable(emulation_speed emulation_speed.cpp ${deck_by_gfortran})
target_compile_definitions(emulation_speed PRIVATE
  DEAK72_DECK="${deck}" DEAK72_DECK_BY_GFORTRAN="${deck_by_gfortran}")
target_link_libraries(emulation_speed
  PRIVATE deak72::engines deak72::fortran benchmark::benchmark fmt::fmt)
deak72_source_options(emulation_speed)
