# What the libraries need. The installed package finds the same ones in ringstat-config.cmake.in.
list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)
endif()

find_package(Boost 1.74 REQUIRED)
find_package(GMP REQUIRED)
find_package(fmt 8 REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(rapidcheck REQUIRED)
find_package(ZLIB REQUIRED)

# Headers only, and used in no public header.
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(pegtl REQUIRED)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)
