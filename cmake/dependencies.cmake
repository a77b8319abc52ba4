# What the libraries need. The installed package finds the same ones in ringstat-config.cmake.in.
list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)
endif()
include(${CMAKE_CURRENT_LIST_DIR}/requirements.cmake)

ringstat_require_compiler(GNU 12 "g++")
ringstat_require_compiler(Clang 16 "clang++")

ringstat_require_package(hwy 1.0.3 "Highway")
ringstat_require_package(Boost 1.74 "Boost")
ringstat_require_package(fmt 8 "fmt")
find_package(GMP REQUIRED)
find_package(Threads REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(ZLIB REQUIRED)

# Headers only, and used in no public header.
ringstat_require_package(pegtl 3 "PEGTL")
find_package(Eigen3 REQUIRED NO_MODULE)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)
