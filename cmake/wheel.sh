#!/usr/bin/env bash
# Leaves in dist/ two manylinux wheels, for Python 3.11 and for all later versions, and tries them.
# They are built with conda-forge's compiler, against its old glibc.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
# shellcheck source=cmake/environment.sh
source "$root/cmake/environment.sh"
[[ $(uname -sm) == "Linux x86_64" ]] || fail "wheels are made on Linux for x86-64; elsewhere, use 'pip install .'"
work=$root/build-wheel
mkdir -p "$work" "$root/dist"

# require_environment NAME FIRST_LINE_LEFT_OUT PACKAGE...
require_environment() {
  { sed "/$2/,\$d" "$root/environment.yml" && printf '  - %s\n' "${@:3}"; } >"$work/$1.yml"
  require_conda_environment "$work/$1" "$work/$1.yml"
}
backend=(pip scikit-build-core nanobind)
require_environment tools '# To draw' python=3.11 "${backend[@]}" auditwheel patchelf wheel
require_environment later-python '# To build' python=3.12 "${backend[@]}"
enter_conda_environment "$work/tools"
build_with_conda_environment

# manylinux allows only an old libstdc++, so ours is linked in. fmt is too, since it throws to our code.
export LDFLAGS="${LDFLAGS:-} -static-libstdc++ -Wl,--exclude-libs,ALL,--as-needed"
export CXXFLAGS="${CXXFLAGS:-} -DFMT_HEADER_ONLY -ffile-prefix-map=$root=."
export CMAKE_BUILD_PARALLEL_LEVEL=$cores

for python in "$work"/{tools,later-python}/bin/python; do
  rm -rf "$work"/{built,repaired,unpacked} "$work/cmake/CMakeCache.txt" # The libraries' objects serve both.
  "$python" -m pip wheel --quiet --disable-pip-version-check --no-build-isolation --wheel-dir "$work/built" \
    --config-settings build-dir="$work/cmake" "$root" >&2
  LD_LIBRARY_PATH=$CONDA_PREFIX/lib auditwheel repair --plat manylinux_2_28_x86_64 --only-plat --strip \
    --wheel-dir "$work/repaired" "$work"/built/*.whl >"$work/log" 2>&1 || fail "$(cat "$work/log")"
  wheel unpack --dest "$work/unpacked" "$work"/repaired/*.whl >/dev/null
  python "$root/cmake/wheel_notices.py" "$work"/unpacked/* "$CONDA_PREFIX"
  wheel pack --dest-dir "$work/repaired" "$work"/unpacked/* >/dev/null
  "$root/tests/scripts/wheel.sh" "$python" "$work"/repaired/*.whl
  mv "$work"/repaired/*.whl "$root/dist"
done
ls "$root"/dist/*.whl
