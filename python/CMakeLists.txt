find_package(Python 3.11 COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
if(NOT Python_FOUND)
  message(FATAL_ERROR "The Python package needs Python 3.11 or later, with its headers (python3-dev).")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core STABLE_ABI NB_SUPPRESS_WARNINGS NOMINSIZE
  core/call.cpp core/commands.cpp core/conversion.cpp core/module.cpp)
ringstat_configure(_core)
ringstat_optimize_lightly(_core)
target_link_libraries(_core PRIVATE ringstat_io_internals)
# Another extension in the process may hold other versions of the same static libraries.
if(NOT RINGSTAT_PORTABLE)
  target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
endif()
install(TARGETS _core LIBRARY DESTINATION ringstat COMPONENT python EXCLUDE_FROM_ALL)
if(RINGSTAT_BUILD_CLI)
  install(TARGETS ringstat DESTINATION ringstat/bin COMPONENT python EXCLUDE_FROM_ALL)
endif()
install(DIRECTORY ringstat DESTINATION . COMPONENT python EXCLUDE_FROM_ALL PATTERN __pycache__ EXCLUDE)
