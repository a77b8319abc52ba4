# shellcheck shell=bash
# How ./run and CI get a compiler and libraries, and build. The caller sets $root. Every message goes
# to standard error, which leaves standard output to ringstat.

# Before version 4.4, bash takes an empty array for an unset variable. macOS has 3.2.
((BASH_VERSINFO[0] > 4)) || set +u

# shellcheck source=cmake/apt.sh
source "${root:?}/cmake/apt.sh"
# shellcheck source=cmake/conda.sh
source "$root/cmake/conda.sh"

cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
must_configure=false
provider=apt # Or conda, or nobody.

fail() {
  echo "run: $*" >&2
  exit 2
}

# On descriptor 9. The jobs of an array may all call ./run at once. Some file systems have no locks.
wait_for_lock() { flock 9 2>/dev/null || true; }

# choose_provider DEBIAN_PACKAGE... RINGSTAT_PACKAGES=conda passes over apt.
choose_provider() {
  local own=$root/build/conda
  case ${RINGSTAT_PACKAGES:-} in '' | conda) ;; *) fail "RINGSTAT_PACKAGES can only be 'conda'" ;; esac
  if is_in_our_conda_environment; then
    provider=conda
  elif [[ ! -f $own/made-for && -z ${RINGSTAT_PACKAGES:-} ]] && apt_can_provide "$@"; then
    provider=apt
  elif [[ -f $own/made-for || -n ${RINGSTAT_PACKAGES:-} ]] || conda_program >/dev/null; then
    provider=conda
    require_conda_environment "$own" "$root/environment.yml"
    enter_conda_environment "$own"
  else
    provider=nobody # The user may have installed everything by hand.
  fi
  if [[ $provider == conda ]]; then build_with_conda_environment; fi
}

# A conda environment has them all from the start.
install_if_by_apt() { if [[ $provider == apt ]]; then require_packages "$@"; fi; }

# A build folder serves one checkout and one conda environment, whose paths its cache holds.
build_owner() { if [[ $provider == conda ]]; then echo "$root $CONDA_PREFIX"; else echo "$root"; fi; }

# configure_in FOLDER [CMAKE OPTION...]
configure_in() {
  local generator=() log
  if [[ $(cat "$1/configured-for" 2>/dev/null) != "$(build_owner)" ]]; then rm -rf "$1/CMakeCache.txt" "$1/CMakeFiles"; fi
  if [[ ! -f $1/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  if ! log=$(cmake -S "$root" -B "$1" "${generator[@]}" "${@:2}" 2>&1); then
    [[ $provider == nobody ]] || fail "cmake failed:"$'\n'"$log"
    echo "run: a compiler or library is missing. Install micromamba, mamba or conda, which need no root, and run this again." >&2
    fail "or, on Debian 12 or later, have root run: apt-get install ${build_packages[*]}"
  fi
  build_owner >"$1/configured-for"
}

# build_in FOLDER TARGET [CMAKE OPTION...]
build_in() {
  mkdir -p "$1"
  (
    wait_for_lock
    if $must_configure || (($# > 2)) || [[ $(cat "$1/configured-for" 2>/dev/null) != "$(build_owner)" ]]; then
      configure_in "$1" "${@:3}"
      echo "run: building in ${1#"$root"/}; the first time takes a few minutes" >&2
    fi
    cmake --build "$1" --target "$2" --parallel "$cores" </dev/null |
      { grep --line-buffered -v '^ninja: no work to do' || true; } >&2 || fail "the build failed"
  ) 9>"$1/lock"
}
