#!/usr/bin/env bash
# Usage: python.sh SOURCE BUILD PYTHON. Runs the Python tests, and the examples in the docstrings and
# the manual, on the package as this build would install it.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cmake --install "$2" --component python --prefix "$work/site" >/dev/null
mkdir "$work/examples"
cd "$work/examples"
export PYTHONPATH=$work/site RINGSTAT_PROGRAM=$2/ringstat MPLBACKEND=agg PYTHONPYCACHEPREFIX=$2/python/bytecode
"$3" -m pytest -q --tb=short -p no:cacheprovider -c "$1/pyproject.toml" "$1/tests/python"
"$3" -m pytest -q --tb=short -p no:cacheprovider --doctest-modules --pyargs ringstat
"$3" -m doctest "$1/docs/python.md"
