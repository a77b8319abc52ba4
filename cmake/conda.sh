# shellcheck shell=bash
# Makes and enters conda environments. It needs no root, and no change to the user's shell.

conda_program() {
  local name
  # A shell that conda has set up may know the program only by a variable.
  for name in micromamba mamba conda "${MAMBA_EXE:-}" "${CONDA_EXE:-}"; do
    if type -P "$name"; then return; fi
  done
  return 1
}

# RapidCheck is rare enough to tell an environment from environment.yml from any other.
is_in_our_conda_environment() { compgen -G "${CONDA_PREFIX:-/nowhere}/conda-meta/rapidcheck-*.json" >/dev/null; }

# require_conda_environment FOLDER FILE. An environment cannot be moved, so it is made again if it was.
require_conda_environment() {
  local wanted program log
  wanted="$1 $(cat "$2")"
  mkdir -p "$(dirname "$1")"
  (
    wait_for_lock
    [[ $(cat "$1/made-for" 2>/dev/null) != "$wanted" ]] || exit 0
    program=$(conda_program) || fail "${1#"${root:?}"/} must be made, which needs micromamba, mamba or conda on the PATH"
    echo "run: making a conda environment in ${1#"$root"/}; this takes a few minutes, once" >&2
    rm -rf "$1"
    log=$(CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true "$program" env create --quiet --prefix "$1" --file "$2" 2>&1 </dev/null) ||
      fail "$program could not make the environment:"$'\n'"$log"
    echo "$wanted" >"$1/made-for"
  ) 9>"$1.lock"
}

# Does what `conda activate` would, whichever of the three programs made the environment.
enter_conda_environment() {
  local script options=$-
  export CONDA_PREFIX=$1 PATH=$1/bin:$PATH
  set +eu # Packages do not write these scripts for a strict shell.
  for script in "$1"/etc/conda/activate.d/*.sh; do
    # shellcheck source=/dev/null
    if [[ -f $script ]]; then source "$script" >/dev/null; fi
  done
  set -e
  if [[ $options == *u* ]]; then set -u; fi
}

# The variables of a cluster's modules, or of another environment, would mix in their libraries.
build_with_conda_environment() {
  [[ ${CXX:-} == "$CONDA_PREFIX"/* ]] || export CXX=$CONDA_PREFIX/bin/c++
  export CMAKE_PREFIX_PATH=$CONDA_PREFIX
  unset CPATH CPLUS_INCLUDE_PATH LIBRARY_PATH LD_LIBRARY_PATH
}
