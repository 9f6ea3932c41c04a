# find_package(deak72) after an install, and two Debian packages by `cpack` in the build folder.
include(CMakePackageConfigHelpers)
set(deak72_config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/deak72)
# The emulator's are apart, so that it can be found without the solver's libraries.
foreach(targets deak72EmulationTargets deak72Targets)
  install(EXPORT ${targets} NAMESPACE deak72:: DESTINATION ${deak72_config_dir} COMPONENT library)
endforeach()
write_basic_package_version_file(deak72ConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/deak72Config.cmake ${PROJECT_BINARY_DIR}/deak72ConfigVersion.cmake
        DESTINATION ${deak72_config_dir} COMPONENT library)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/deak72 COMPONENT program)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/deak72 COMPONENT program)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_DEB_COMPONENT_INSTALL ON)
  set(CPACK_PACKAGE_CONTACT "The deak72 developers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

  set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME deak72)
  set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PROGRAM_DESCRIPTION "The program, with its manual and examples.")
  set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)

  set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libdeak72-dev)
  set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The static libraries, their headers and their CMake files.")
  set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
      "libboost-dev, libfmt-dev, libhwy-dev, libtbb-dev, libtomlplusplus-dev, coinor-libclp-dev, \
coinor-libcoinutils-dev, libbz2-dev, zlib1g-dev, liblapack-dev, libmd4c-dev, libmd4c-html0-dev, \
libutf8proc-dev, pkgconf")
  include(CPack)
endif()
