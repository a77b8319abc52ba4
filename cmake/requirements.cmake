# Stops at a tool or library that is too old, which would otherwise fail deep in the build.

function(ringstat_refuse_version title oldest found)
  message(FATAL_ERROR "ringstat needs ${title} ${oldest} or later, and found ${found}.\n"
                      "docs/installing.md names the systems that work.")
endfunction()

function(ringstat_require_compiler id oldest title)
  if(CMAKE_CXX_COMPILER_ID STREQUAL id AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS oldest)
    ringstat_refuse_version(${title} ${oldest} "${CMAKE_CXX_COMPILER_VERSION} (${CMAKE_CXX_COMPILER})")
  endif()
endfunction()

function(ringstat_require_package package oldest title)
  find_package(${package} ${oldest} QUIET)
  if(${package}_FOUND)
    return()
  endif()
  set(found "none")
  if(${package}_CONSIDERED_VERSIONS)
    list(REMOVE_DUPLICATES ${package}_CONSIDERED_VERSIONS)
    list(JOIN ${package}_CONSIDERED_VERSIONS ", " versions)
    set(found "none that it can use, only ${versions}")
  endif()
  ringstat_refuse_version(${title} ${oldest} "${found}")
endfunction()
