add_subdirectory(engines)
add_subdirectory(present)
add_subdirectory(study)

# The three are installed as one library.
add_library(deak72_benchmarks STATIC)
add_library(deak72::benchmarks ALIAS deak72_benchmarks)
set_target_properties(deak72_benchmarks PROPERTIES EXPORT_NAME benchmarks)
foreach(part engines present study)
  target_sources(deak72_benchmarks PRIVATE $<TARGET_OBJECTS:deak72_${part}>)
  target_include_directories(deak72_benchmarks
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${part}/include>)
endforeach()
# The study runs the program in both of its languages.
foreach(part processor fortran algol)
  target_sources(deak72_benchmarks PRIVATE $<TARGET_OBJECTS:deak72_${part}>)
endforeach()
target_link_libraries(deak72_benchmarks
  PUBLIC deak72::legacy deak72::modern PRIVATE fmt::fmt hwy::hwy PkgConfig::deak72_md4c)
install(TARGETS deak72_benchmarks EXPORT deak72Targets COMPONENT library)

if(DEAK72_BUILD_SPEED)
  add_subdirectory(speed)
endif()
