# A program outside the project. With RINGSTAT_URL it fetches ringstat; otherwise it finds it.
cmake_minimum_required(VERSION 3.22)
project(outside LANGUAGES CXX)

if(RINGSTAT_URL)
  include(FetchContent)
  FetchContent_Declare(ringstat GIT_REPOSITORY ${RINGSTAT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(ringstat)
else()
  find_package(ringstat ${RINGSTAT_WANTED} REQUIRED)
endif()

add_executable(outside main.cpp)
target_link_libraries(outside PRIVATE ringstat::ringstat)
