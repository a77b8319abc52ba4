# All that ringstat needs to be built, run and tested, with no root. ./run makes this environment itself
# where it cannot use apt. To make it by hand:
#   conda env create --file environment.yml && conda activate ringstat
name: ringstat
channels:
  - conda-forge
  - nodefaults
dependencies:
  # To build
  - c-compiler
  - cxx-compiler
  - sysroot_linux-64=2.17  # The oldest glibc that the programs are to run on
  - cmake>=3.22
  - ninja
  - cli11
  - eigen
  - fmt
  - gmp
  - libboost-headers
  - libflint
  - libhwy
  - nlohmann_json
  - pugixml
  - rapidcheck
  - tomlplusplus
  - zlib
  # To draw
  - gnuplot
  - graphviz
  # To test
  - catch2
  - git
  - openmpi
  - python>=3.11
