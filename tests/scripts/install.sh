#!/usr/bin/env bash
# Usage: install.sh SOURCE BUILD. Uses ringstat in each way that an outsider can get it.
set -euo pipefail
source_dir=$1
build_dir=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

build_outside() {
  cmake -S "$source_dir/tests/examples/outside" -B "$1" "$2"
  cmake --build "$1" --parallel "$(nproc)"
  "$1/outside" | tee printed
  grep -qx 'M(3) = 252' printed
  grep -qx '<p^-2> = 759/5120' printed
}

# Only where a path starts: a checkout at /ringstat is not named by lib/cmake/ringstat.
names_this_tree() {
  grep -rP --include='*.cmake' "(^|[\\s\";:=,(>]|-[IL])(\\Q$source_dir\\E|\\Q$build_dir\\E)(?![\\w.-])" "$1"
}
names_this_tree "$build_dir/cmake_install.cmake" >/dev/null # This file does, so the search works.

# The installation is moved, so that nothing can rest on where it was put.
cmake --install "$build_dir" --prefix first-place
mv first-place installed
if names_this_tree installed; then exit 1; fi
build_outside found -DCMAKE_PREFIX_PATH="$work/installed"

# A repository of the tree as it stands, which need not be a checkout or be committed.
mkdir repository
cp -r "$source_dir"/{CMakeLists.txt,cmake,lib,enumerate,verify,cli,tests} repository
git -C repository init --quiet --initial-branch=main
git -C repository add .
git -C repository -c user.name=test -c user.email=test@example.invalid commit --quiet --message=Snapshot
build_outside fetched -DRINGSTAT_URL="file://$work/repository"
test ! -e fetched/_deps/ringstat-build/tests

command -v dpkg-deb >/dev/null || exit 0
cpack --config "$build_dir/CPackConfig.cmake" -B package
dpkg-deb --field package/*.deb Depends | tee depends
grep -q libgmp depends
grep -q libhwy depends
if grep mpi depends; then exit 1; fi
dpkg-deb --extract package/*.deb unpacked
unpacked/usr/bin/ringstat verify >/dev/null
grep -q '^\.TH RINGSTAT' unpacked/usr/share/man/man1/ringstat.1

# shellcheck source=/dev/null
source unpacked/usr/share/bash-completion/completions/ringstat
completes() {
  COMP_WORDS=(ringstat "${@:2}")
  COMP_CWORD=$(($# - 1))
  _ringstat
  test "${COMPREPLY[*]}" = "$1"
}
completes simulate sim
completes --method table --me
completes transfer table --method t
