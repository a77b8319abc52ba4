# The Debian package, which cpack makes from what install.cmake installs.
set(CPACK_GENERATOR DEB)
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};ringstat;Unspecified;/")
set(CPACK_PACKAGE_CONTACT "The ringstat authors <maintainers@ringstat.invalid>")
set(CPACK_PACKAGE_DESCRIPTION
  "Counts the surface classes of a conservative parallel simulation exactly,
audits the paper that introduced them, and samples or solves the true
distribution.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "gnuplot-nox | gnuplot, graphviz, libboost-dev, libgmp-dev, libflint-dev, libfmt-dev, libhwy-dev, libpugixml-dev, librapidcheck-dev, zlib1g-dev")

configure_file(${CMAKE_CURRENT_LIST_DIR}/changelog.in changelog @ONLY)
set(CPACK_RINGSTAT_CHANGELOG ${PROJECT_BINARY_DIR}/changelog)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_policy.cmake)
include(CPack)
