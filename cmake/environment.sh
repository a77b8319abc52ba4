# shellcheck shell=bash disable=SC2034
# The packages that the project needs, and how ./run and CI install them and build. The caller sets
# $root. Every message goes to standard error, which leaves standard output to ringstat.

library_packages=(libboost-dev libgmp-dev libflint-dev libfmt-dev libhwy-dev zlib1g-dev librapidcheck-dev
  libeigen3-dev tao-pegtl-dev libcli11-dev nlohmann-json3-dev libtomlplusplus-dev libpugixml-dev)
build_packages=(g++ cmake ninja-build "${library_packages[@]}")
drawing_packages=(gnuplot-nox graphviz)
test_build_packages=(catch2 libopenmpi-dev openmpi-bin python3-dev python3-venv)
test_packages=("${test_build_packages[@]}" git dpkg-dev file lintian texlive-latex-base)
neon_packages=(g++-aarch64-linux-gnu qemu-user)

# Debian 12's own clang, 14, cannot compile libstdc++'s ranges. Later systems use their own.
clang_suffix=
if grep -qsx VERSION_CODENAME=bookworm /etc/os-release; then clang_suffix=-16; fi
clang_packages=("clang$clang_suffix" "libclang-rt$clang_suffix-dev")
fuzz_packages=("llvm$clang_suffix") # Its symbolizer gives a finding its files and lines.
lint_packages=("clang-format$clang_suffix" "clang-tidy$clang_suffix" shellcheck)

must_configure=false

fail() {
  echo "run: $*" >&2
  exit 2
}

require_packages() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    [[ -x ${root:?}/build/ringstat ]] || echo "run: install your system's equivalents of these Debian packages: $*" >&2
    return
  fi
  local installed package missing=() as_root=()
  # shellcheck disable=SC2016
  installed=$(dpkg-query --show --showformat=' ${db:Status-Status}=${Package} ' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $installed == *" installed=$package "* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "run: installing the missing packages: ${missing[*]}" >&2
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "as root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2 || echo "run: going on with the package lists at hand" >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    "${missing[@]}" >&2 </dev/null || fail "could not install: ${missing[*]}"
  must_configure=true
}

# configure_in FOLDER [CMAKE OPTION...]
configure_in() {
  local cache=$1/CMakeCache.txt generator=() log
  # A checkout that was moved or copied has a cache that points to the old place.
  if [[ -f $cache ]] && ! grep -qxF "CMAKE_HOME_DIRECTORY:INTERNAL=${root:?}" "$cache"; then rm "$cache"; fi
  if [[ ! -f $cache ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  log=$(cmake -S "$root" -B "$1" "${generator[@]}" "${@:2}" 2>&1) || fail "cmake failed:"$'\n'"$log"
  echo "$root" >"$1/configured-for"
}

# build_in FOLDER TARGET [CMAKE OPTION...]
build_in() {
  mkdir -p "$1"
  (
    # The jobs of an array may all call ./run at once.
    if command -v flock >/dev/null; then flock 9; fi
    if $must_configure || (($# > 2)) || [[ $(cat "$1/configured-for" 2>/dev/null) != "$root" ]]; then
      echo "run: building in ${1#"$root"/}; the first time takes a few minutes" >&2
      configure_in "$1" "${@:3}"
    fi
    cmake --build "$1" --target "$2" --parallel "$(nproc)" </dev/null | sed -u '/^ninja: no work to do/d' >&2 ||
      fail "the build failed"
  ) 9>"$1/lock"
}
