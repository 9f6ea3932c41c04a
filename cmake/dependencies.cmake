find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
# Global, so that a project that takes this one in with FetchContent can link it.
pkg_check_modules(deak72_clp REQUIRED IMPORTED_TARGET GLOBAL clp)
