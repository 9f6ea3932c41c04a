deak72_library(modern)
target_link_libraries(deak72_modern
  PRIVATE Boost::headers Eigen3::Eigen fmt::fmt TBB::tbb PkgConfig::deak72_clp)
deak72_tests(modern deak72::modern Boost::headers Eigen3::Eigen)
