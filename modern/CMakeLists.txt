deak72_library(modern)
target_link_libraries(deak72_modern
  PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen> fmt::fmt hwy::hwy
          TBB::tbb tomlplusplus::tomlplusplus PkgConfig::deak72_clp)
deak72_tests(modern deak72::modern Boost::headers Eigen3::Eigen fmt::fmt hwy::hwy
             tomlplusplus::tomlplusplus PkgConfig::deak72_clp)
