find_package(benchmark REQUIRED)

set(deck ${PROJECT_SOURCE_DIR}/legacy/deck)
set(deck_by_gfortran ${CMAKE_CURRENT_BINARY_DIR}/deck_by_gfortran)
file(GLOB cards CONFIGURE_DEPENDS ${deck}/*.f)
add_custom_command(OUTPUT ${deck_by_gfortran} DEPENDS ${cards} VERBATIM
  COMMAND gfortran -O0 -std=legacy -fdefault-real-8 -ffp-contract=off ${cards} -o ${deck_by_gfortran})

file(GLOB programs CONFIGURE_DEPENDS programs/*.f)
foreach(program ${programs})
  get_filename_component(name ${program} NAME_WE)
  set(built ${CMAKE_CURRENT_BINARY_DIR}/${name}_by_gfortran)
  add_custom_command(OUTPUT ${built} DEPENDS ${program} VERBATIM
    COMMAND gfortran -O0 -fcheck=bounds -std=legacy -fdefault-real-8 -ffp-contract=off ${program} -o ${built})
  list(APPEND programs_by_gfortran ${built})
endforeach()

add_executable(emulation_speed emulation_speed.cpp ${deck_by_gfortran} ${programs_by_gfortran})
target_compile_definitions(emulation_speed PRIVATE
  DEAK72_DECK="${deck}" DEAK72_PROGRAMS="${CMAKE_CURRENT_SOURCE_DIR}/programs"
  DEAK72_ALGOL="${PROJECT_SOURCE_DIR}/legacy/algol/deak72.alg"
  DEAK72_BY_GFORTRAN="${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(emulation_speed
  PRIVATE deak72::engines deak72::algol deak72::fortran benchmark::benchmark fmt::fmt)
deak72_source_options(emulation_speed)
