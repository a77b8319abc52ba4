# `cmake --install`, the package that find_package(ringstat) reads, and the Debian package.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/ringstat)

set_target_properties(ringstat_verify PROPERTIES EXPORT_NAME ringstat)
install(TARGETS ringstat_lib ringstat_enumerate ringstat_verify EXPORT ringstat-targets)
install(DIRECTORY lib/include/ enumerate/include/ verify/include/ TYPE INCLUDE)
install(EXPORT ringstat-targets NAMESPACE ringstat:: DESTINATION ${package_dir})
configure_package_config_file(cmake/ringstat-config.cmake.in ringstat-config.cmake
  INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(ringstat-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/ringstat-config.cmake ${PROJECT_BINARY_DIR}/ringstat-config-version.cmake
              cmake/FindGMP.cmake DESTINATION ${package_dir})
install(DIRECTORY docs data TYPE DOC)
install(FILES README.md CITATION.cff TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)

if(RINGSTAT_BUILD_CLI)
  install(TARGETS ringstat)
  install(FILES ${PROJECT_BINARY_DIR}/ringstat.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/ringstat.bash RENAME ringstat
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  # A component that the Debian package leaves out, so that the package does not depend on MPI.
  if(TARGET ringstat-mpi)
    install(TARGETS ringstat-mpi COMPONENT mpi)
  endif()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};ringstat;Unspecified;/")
set(CPACK_PACKAGE_CONTACT "The ringstat authors")
set(CPACK_PACKAGE_DESCRIPTION
  "Counts the surface classes of a conservative parallel simulation exactly, audits
the paper that introduced them, and samples or solves the true distribution.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "gnuplot-nox | gnuplot, graphviz, libboost-dev, libgmp-dev, libfmt-dev, libhwy-dev, librapidcheck-dev, zlib1g-dev")
include(CPack)
