#!/usr/bin/env bash
# Usage: includes.sh SOURCES. An include against cmake/folders.cmake must stop the build.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
verdict_on() {
  rm -rf "${scratch:?}"/*
  mkdir -p "$scratch/$(dirname "$1")"
  echo "#include \"$2\"" >"$scratch/$1"
  if cmake -DROOT="$scratch" -P "$sources/cmake/folders.cmake" 2>/dev/null; then echo allowed; else echo refused; fi
}
sources=$1
set -x
[[ $(verdict_on dynamics/steady/a.cpp chains/state_graph.hpp) == allowed ]]
[[ $(verdict_on dynamics/chains/a.cpp steady/heap.hpp) == refused ]]
[[ $(verdict_on cli/a.cpp input/values.hpp) == allowed ]]
[[ $(verdict_on cli/a.cpp input/scanner.hpp) == refused ]]
[[ $(verdict_on io/views/a.cpp unlisted/a.hpp) == refused ]]
