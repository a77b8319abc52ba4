# What the libraries need. The installed package finds the same ones in ringstat-config.cmake.in.
list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
include(${CMAKE_CURRENT_LIST_DIR}/requirements.cmake)

ringstat_require_compiler(GNU 12 "g++")
ringstat_require_compiler(Clang 16 "clang++")

ringstat_require_package(hwy "Highway" libhwy-dev 1.0.3)
ringstat_require_package(BoostHeaders "Boost" libboost-dev 1.74)
ringstat_require_package(fmt "fmt" libfmt-dev 8)
ringstat_require_package(GMP "GMP" libgmp-dev)
ringstat_require_package(FLINT "FLINT 2.9 or later" libflint-dev)
ringstat_require_package(pugixml "pugixml" libpugixml-dev 1.11)
ringstat_require_package(rapidcheck "RapidCheck" librapidcheck-dev)
ringstat_require_package(ZLIB "zlib" zlib1g-dev)
ringstat_require_package(Iconv "iconv" libc6-dev)
ringstat_require_package(Threads "threads" libc6-dev)

# Headers only, and used in no public header.
ringstat_require_package(Eigen3 "Eigen" libeigen3-dev)
ringstat_require_package(nlohmann_json "nlohmann-json" nlohmann-json3-dev 3.10)
ringstat_require_package(tomlplusplus "toml++" libtomlplusplus-dev 3.3)
