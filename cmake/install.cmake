# `cmake --install`, and the package that find_package(ringstat) reads.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/ringstat)

set_target_properties(ringstat_io PROPERTIES EXPORT_NAME ringstat)
install(TARGETS ringstat_lib ringstat_enumerate ringstat_dynamics ringstat_verify ringstat_io EXPORT ringstat-targets)
install(DIRECTORY lib/include/ enumerate/include/ dynamics/include/ verify/include/ io/include/ TYPE INCLUDE)
install(EXPORT ringstat-targets NAMESPACE ringstat:: DESTINATION ${package_dir})
configure_package_config_file(cmake/ringstat-config.cmake.in ringstat-config.cmake
  INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(ringstat-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/ringstat-config.cmake ${PROJECT_BINARY_DIR}/ringstat-config-version.cmake
              cmake/FindBoostHeaders.cmake cmake/FindFLINT.cmake cmake/FindGMP.cmake DESTINATION ${package_dir})
install(DIRECTORY rules DESTINATION ${CMAKE_INSTALL_DATADIR}/ringstat)
install(DIRECTORY tools/check_proof DESTINATION ${CMAKE_INSTALL_DATADIR}/ringstat PATTERN __pycache__ EXCLUDE)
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
