deak72_library(modern STATIC)
target_link_libraries(deak72_modern
  PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen> fmt::fmt hwy::hwy
          TBB::tbb tomlplusplus::tomlplusplus ZLIB::ZLIB PkgConfig::deak72_clp
          PkgConfig::deak72_utf8proc)
# Three units in place of one, so that the cores can share the work.
file(GLOB_RECURSE reading src/read/*.cpp)
file(GLOB_RECURSE normal src/normal/*.cpp)
get_target_property(sources deak72_modern SOURCES)
set_target_properties(deak72_modern PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP solver)
set_source_files_properties(${normal} PROPERTIES UNITY_GROUP normal)
set_source_files_properties(${reading} PROPERTIES UNITY_GROUP read)
# The time goes in the kernels below and in Clp. For the rest, -O3 would only slow the build.
target_compile_options(deak72_modern PRIVATE $<$<CONFIG:Release>:-O2>)
# The readers are as quick at -O1, and take a third less time to compile. The option is given to
# their unit, since a source with options of its own would leave it.
set_source_files_properties(
  ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/deak72_modern.dir/Unity/unity_read_cxx.cxx
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
# Highway has each of these include itself, once for each instruction set.
set_source_files_properties(
  src/normal/components/estimators.cpp
  src/normal/exact/gauss_transform.cpp
  src/normal/separation/vector_kernel.cpp
  src/solver/interior/products.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
deak72_tests(modern deak72::modern Boost::headers Eigen3::Eigen fmt::fmt hwy::hwy
             tomlplusplus::tomlplusplus ZLIB::ZLIB PkgConfig::deak72_clp
             EXCEPT Netlib*,*glpsol*)

if(DEAK72_BUILD_TESTS)
  # CoinUtils installs four of Netlib's programs on Debian 12, but not on Debian 13.
  find_path(DEAK72_NETLIB_DIR afiro.mps PATH_SUFFIXES share/coin/Data/Sample
            DOC "The folder of Netlib's afiro.mps, brandy.mps, e226.mps and finnis.mps")
  target_compile_definitions(modern_tests PRIVATE DEAK72_NETLIB_DIR="${DEAK72_NETLIB_DIR}")
  deak72_cases_needing(modern netlib Netlib* ${DEAK72_NETLIB_DIR}/afiro.mps
                       "no Netlib files; name their folder with -DDEAK72_NETLIB_DIR")
  find_program(DEAK72_GLPSOL glpsol)
  deak72_cases_needing(modern glpsol *glpsol* ${DEAK72_GLPSOL} "glpsol is not installed")
endif()

if(DEAK72_BUILD_TESTS OR DEAK72_FUZZ)
  # Compiled with the tests too, so that it is kept in repair and linted.
  add_library(fuzz_entry OBJECT fuzz/readers.cpp)
  target_include_directories(fuzz_entry PRIVATE src)
  target_link_libraries(fuzz_entry PUBLIC deak72::modern tomlplusplus::tomlplusplus)
  deak72_compile_options(fuzz_entry)
endif()
if(DEAK72_FUZZ)
  target_compile_options(deak72_modern PRIVATE -fsanitize=fuzzer-no-link)
  add_executable(fuzz_readers)
  target_link_libraries(fuzz_readers PRIVATE fuzz_entry -fsanitize=fuzzer)
endif()
