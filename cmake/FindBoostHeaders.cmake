# Defines Boost::headers. Boost's own CMake files come with its compiled libraries, which ringstat does
# not need, so they may be missing. They are used only if they belong to the first headers found: those
# of the system must not be mixed into a conda environment.
find_path(BOOST_HEADERS_FOLDER boost/version.hpp
  HINTS ${Boost_INCLUDE_DIRS} ${Boost_ROOT} ENV Boost_ROOT ENV BOOST_ROOT PATH_SUFFIXES include)
if(NOT TARGET Boost::headers)
  find_package(Boost CONFIG QUIET PATHS ${BOOST_HEADERS_FOLDER}/.. NO_DEFAULT_PATH)
endif()
if(TARGET Boost::headers)
  get_target_property(BOOST_HEADERS_FOLDER Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
endif()
if(EXISTS "${BOOST_HEADERS_FOLDER}/boost/version.hpp")
  file(STRINGS ${BOOST_HEADERS_FOLDER}/boost/version.hpp BoostHeaders_VERSION REGEX "define BOOST_LIB_VERSION")
  string(REGEX REPLACE ".*\"([0-9]+)_([0-9]+).*" "\\1.\\2" BoostHeaders_VERSION "${BoostHeaders_VERSION}")
  set(BoostHeaders_CONSIDERED_VERSIONS ${BoostHeaders_VERSION})
endif()
include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(BoostHeaders REQUIRED_VARS BOOST_HEADERS_FOLDER VERSION_VAR BoostHeaders_VERSION)

if(BoostHeaders_FOUND AND NOT TARGET Boost::headers)
  add_library(Boost::headers INTERFACE IMPORTED)
  set_target_properties(Boost::headers PROPERTIES INTERFACE_INCLUDE_DIRECTORIES ${BOOST_HEADERS_FOLDER})
endif()
