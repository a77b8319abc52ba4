#!/usr/bin/env bash
# Usage: old_versions.sh SOURCE BUILD. Configuring must refuse an old compiler or an old Highway, and
# say which version it found, which it needs, and the package that has it.
set -euo pipefail
source_dir=$1
build_dir=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cached() { sed -n "s/^$1:[A-Z]*=//p" "$build_dir/CMakeCache.txt"; }

# refuses PATTERN [CMAKE OPTION...]
refuses() {
  rm -rf build
  if cmake -S "$source_dir" -B build -G "$(cached CMAKE_GENERATOR)" \
    -DCMAKE_CXX_COMPILER="$(cached CMAKE_CXX_COMPILER)" "${@:2}" >printed 2>&1; then
    echo "accepted: ${*:2}"
    exit 1
  fi
  cat printed
  tr -s ' \n' ' ' <printed | grep -qE "$1" # CMake wraps its messages.
}

# CMake reads a compiler's version from its macros.
refuses 'needs (g\+\+ 12 or later, and found 11|clang\+\+ 16 or later, and found 15)\.' \
  -DCMAKE_CXX_FLAGS='-U__GNUC__ -D__GNUC__=11 -U__clang_major__ -D__clang_major__=15'

# Highway is the first package that is looked for.
hide_packages=(-DCMAKE_FIND_ROOT_PATH="$work/nowhere" -DCMAKE_FIND_ROOT_PATH_MODE_PACKAGE=ONLY)
refuses 'needs Highway 1\.0\.3 or later, and found none\. On Debian it is in libhwy-dev' "${hide_packages[@]}"

for package in GMP:libgmp-dev FLINT:libflint-dev; do
  refuses "it is in ${package#*:}," "-DCMAKE_DISABLE_FIND_PACKAGE_${package%:*}=ON"
done

cp -r "$(cached hwy_DIR)" old-highway
sed -i.old 's/^set(PACKAGE_VERSION ".*")/set(PACKAGE_VERSION "1.0.2")/' old-highway/hwy-config-version.cmake
refuses 'needs Highway 1\.0\.3 or later, .* only 1\.0\.2\.' "${hide_packages[@]}" -Dhwy_DIR="$work/old-highway"
