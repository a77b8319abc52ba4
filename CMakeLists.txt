cmake_minimum_required(VERSION 3.22)
project(ringstat VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Exact enumeration and verification of update statistics on a ring")

option(RINGSTAT_BUILD_TESTS "Build the tests, and offer the benchmark" ${PROJECT_IS_TOP_LEVEL})
option(RINGSTAT_BUILD_CLI "Build the ringstat program" ${PROJECT_IS_TOP_LEVEL})
option(RINGSTAT_STRICT "Treat warnings as errors" OFF)
option(RINGSTAT_UNITY "Compile several files at a time, which builds from scratch much faster" ON)
set(RINGSTAT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(lib)
add_subdirectory(enumerate)
add_subdirectory(verify)
add_library(ringstat::ringstat ALIAS ringstat_verify)

if(RINGSTAT_BUILD_CLI)
  add_subdirectory(cli)
endif()
