# shellcheck shell=bash
# The virtual environment in which the Python package is built, linted and tested. The caller has
# sourced environment.sh.

venv=${root:?}/build/venv

# Sets python_options for CMake. Fails if there is no environment, and none can be made.
require_venv() {
  local requirements=$root/tests/python/requirements.txt
  # shellcheck disable=SC2034
  python_options=(-DRINGSTAT_BUILD_PYTHON=OFF)
  if [[ $(cat "$venv/made-for" 2>/dev/null) != "$(build_owner) $(cat "$requirements")" ]]; then
    echo "run: making a Python environment in build/venv" >&2
    python3 -m venv --clear "$venv" >&2 || return
    "$venv/bin/pip" install --quiet --disable-pip-version-check --no-compile --retries 1 \
      --requirement "$requirements" >&2 </dev/null || return
    echo "$(build_owner) $(cat "$requirements")" >"$venv/made-for"
  fi
  # shellcheck disable=SC2034
  python_options=(-DRINGSTAT_BUILD_PYTHON=ON -DPython_EXECUTABLE="$venv/bin/python")
}
