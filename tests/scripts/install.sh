#!/usr/bin/env bash
# Usage: install.sh SOURCE [BUILD]. Uses the library from outside: installed from the build, or
# without one fetched from a repository.
set -euo pipefail
source_dir=$1
build_dir=${2:-}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

build_outside() {
  cmake -S "$source_dir/tests/examples/outside" -B "$1" "$2"
  cmake --build "$1" --parallel "$(getconf _NPROCESSORS_ONLN)"
  "$1/outside" | tee printed
  grep -qx 'M(3) = 252' printed
  grep -qx '<p^-2> = 759/5120' printed
}

if [[ -z $build_dir ]]; then
  # A repository of the tree as it stands, which need not be a checkout or be committed.
  mkdir repository
  cp -r "$source_dir"/{CMakeLists.txt,cmake,lib,enumerate,dynamics,verify,io,rules,tools,cli,tests} repository
  git -C repository init --quiet --initial-branch=main
  git -C repository add .
  git -C repository -c user.name=test -c user.email=test@example.invalid commit --quiet --message=Snapshot
  build_outside fetched -DRINGSTAT_URL="file://$work/repository"
  test ! -e fetched/_deps/ringstat-build/tests
  exit
fi

# Only where a path starts: a checkout at /ringstat is not named by lib/cmake/ringstat.
names_this_tree() {
  local start='(^|[[:space:]";:=,(>]|-[IL])' trees
  trees=$(printf '%s\n' "$source_dir" "$build_dir" | sed 's/[][\.*^$+?(){}|]/\\&/g' | paste -sd '|' -)
  grep -rE --include='*.cmake' "$start($trees)([^[:alnum:]_.-]|\$)" "$1"
}
names_this_tree "$build_dir/cmake_install.cmake" >/dev/null # This file does, so the search works.

# The installation is moved, so that nothing can rest on where it was put.
cmake --install "$build_dir" --prefix first-place
mv first-place installed
if names_this_tree installed; then exit 1; fi
build_outside found -DCMAKE_PREFIX_PATH="$work/installed"

# The package serves whoever asks for an earlier version with its major number, and nobody else.
serves() { cmake -S "$source_dir/tests/examples/outside" -B found -DCMAKE_PREFIX_PATH="$work/installed" -DRINGSTAT_WANTED="$1"; }
serves 1.0
for version in 0.9 1.999 2.0; do
  if serves "$version" 2>refused; then exit 1; fi
  grep -q 'compatible' refused
done
