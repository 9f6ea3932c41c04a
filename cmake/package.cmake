# find_package(deak72) after an install, and a Debian package by `cpack` in the build folder.
include(CMakePackageConfigHelpers)
set(deak72_config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/deak72)
install(EXPORT deak72Targets NAMESPACE deak72:: DESTINATION ${deak72_config_dir})
write_basic_package_version_file(deak72ConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/deak72Config.cmake ${PROJECT_BINARY_DIR}/deak72ConfigVersion.cmake
        DESTINATION ${deak72_config_dir})
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/deak72)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/deak72)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The deak72 developers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  # The program's own libraries are found from the binary. Linking ours needs the rest.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
      "libboost-dev, libfmt-dev, libhwy-dev, libtbb-dev, libtomlplusplus-dev, coinor-libclp-dev, \
coinor-libcoinutils-dev, libbz2-dev, zlib1g-dev, liblapack-dev, pkgconf")
  include(CPack)
endif()
