# For './run neon', which has no Catch2 for the other machine.
add_executable(kernel_checksums EXCLUDE_FROM_ALL support/kernel_checksums.cpp)
ringstat_configure(kernel_checksums)
target_link_libraries(kernel_checksums PRIVATE ringstat_dynamics_internals)

find_package(Catch2 QUIET)
if(NOT Catch2_FOUND)
  message(STATUS "Catch2 was not found, so there are no tests; './run test' installs it")
  return()
endif()

add_library(test_support STATIC support/process.cpp)
ringstat_configure(test_support)
target_compile_options(test_support PRIVATE -O0)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC ringstat_cli)
target_compile_definitions(test_support PUBLIC
  RINGSTAT_BUILD_DIR="${PROJECT_BINARY_DIR}" RINGSTAT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
if(TARGET ringstat-mpi)
  target_compile_definitions(test_support PUBLIC RINGSTAT_MPIEXEC="${MPIEXEC_EXECUTABLE}")
endif()
add_dependencies(test_support programs)

# Found, not listed: a test that was left off a list would pass unnoticed.
file(GLOB test_files CONFIGURE_DEPENDS */*_test.cpp)
set(RINGSTAT_TESTS_TAGGED "" CACHE STRING "Build only the test files that use this tag, such as threads")
foreach(file IN LISTS test_files)
  file(STRINGS ${file} tagged REGEX "\\[${RINGSTAT_TESTS_TAGGED}\\]")
  if(RINGSTAT_TESTS_TAGGED AND NOT tagged)
    list(REMOVE_ITEM test_files ${file})
  endif()
endforeach()
add_executable(ringstat_tests ${test_files})
ringstat_configure(ringstat_tests)
target_compile_options(ringstat_tests PRIVATE -O0)  # The work is in the libraries, and this builds sooner.
target_link_libraries(ringstat_tests PRIVATE test_support ${CMAKE_DL_LIBS})
if(TARGET Catch2::Catch2WithMain)
  target_link_libraries(ringstat_tests PRIVATE Catch2::Catch2WithMain)
else()
  target_sources(ringstat_tests PRIVATE support/catch_main.cpp)
  set_source_files_properties(support/catch_main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_link_libraries(ringstat_tests PRIVATE Catch2::Catch2)
endif()

# Every test has the tag of its area. Those tagged [slow] do not run under the sanitizers, and those
# tagged [long] only on request.
set(RINGSTAT_PROPERTY_CASES 100 CACHE STRING "The number of random cases for each property")
function(ringstat_test name label)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_BINARY_DIR})
  set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 1500
    ENVIRONMENT "RC_PARAMS=seed=1 max_success=${RINGSTAT_PROPERTY_CASES}")
endfunction()

set(areas exact jobs sample steady enumerate rules moves networks formula proof guess audit fit cli)
foreach(area IN LISTS areas)
  ringstat_test(${area} quick ringstat_tests --warn NoAssertions "[${area}]~[slow]~[long]")
endforeach()
ringstat_test(slow_commands slow ringstat_tests --warn NoAssertions "[slow][cli]")
ringstat_test(slow_library slow ringstat_tests --warn NoAssertions "[slow]~[cli]")
ringstat_test(long long ringstat_tests --warn NoAssertions "[long]")
ringstat_test(data slow ringstat regenerate --check ${PROJECT_SOURCE_DIR}/data)
set_tests_properties(data PROPERTIES FAIL_REGULAR_EXPRESSION "warning:") # Of what data/ lacks.
set(scripts ${CMAKE_CURRENT_SOURCE_DIR}/scripts)
set(folders ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
ringstat_test(fetch long ${scripts}/install.sh ${PROJECT_SOURCE_DIR})
foreach(script IN ITEMS includes install manual old_versions providers)
  ringstat_test(${script} slow ${scripts}/${script}.sh ${folders})
endforeach()

# These need what not every system has.
ringstat_test(latex slow ${scripts}/provided.sh "command -v pdflatex"
  $<TARGET_FILE:ringstat_tests> --warn NoAssertions "[latex]")
ringstat_test(package slow ${scripts}/provided.sh "command -v lintian && dpkg-query --search '${hwy_DIR}'"
  ${scripts}/package.sh ${folders})
ringstat_test(python slow ${scripts}/provided.sh "$<IF:$<BOOL:${RINGSTAT_BUILD_PYTHON}>,true,false>"
  ${scripts}/python.sh ${folders} ${Python_EXECUTABLE})
set_tests_properties(latex package python PROPERTIES SKIP_RETURN_CODE 77)
set_tests_properties(slow_commands slow_library python cli PROPERTIES COST 100)  # They start first.

add_executable(benchmark EXCLUDE_FROM_ALL bench/benchmark.cpp bench/exact.cpp bench/moves.cpp
  bench/sampling.cpp bench/steadiness.cpp bench/tenfold.cpp)
ringstat_configure(benchmark)
target_link_libraries(benchmark PRIVATE test_support)
function(ringstat_baseline name source)
  add_executable(${name} EXCLUDE_FROM_ALL bench/${source}.cpp)
  target_compile_features(${name} PRIVATE cxx_std_20)
  target_compile_options(${name} PRIVATE -O3 -march=native ${ARGN})
  add_dependencies(benchmark ${name})
endfunction()
foreach(baseline IN ITEMS plain_moves plain_network plain_ring plain_tree)
  ringstat_baseline(${baseline} ${baseline})
endforeach()
foreach(option IN ITEMS rates directed lookahead wait)
  ringstat_baseline(plain_network_${option} plain_network -DOPTION=${option})
endforeach()

# Only clang can link these; './run fuzz' sets it up.
file(GLOB fuzzer_files CONFIGURE_DEPENDS fuzz/*_fuzzer.cpp)
foreach(file IN LISTS fuzzer_files)
  cmake_path(GET file STEM fuzzer)
  add_executable(${fuzzer} EXCLUDE_FROM_ALL ${file})
  ringstat_configure(${fuzzer})
  target_link_libraries(${fuzzer} PRIVATE ringstat_io_internals -fsanitize=fuzzer)
endforeach()
