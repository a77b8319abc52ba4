# shellcheck shell=bash disable=SC2034
# The Debian packages that the project needs, and how they are installed.

library_packages=(libboost-dev libgmp-dev libflint-dev libfmt-dev libhwy-dev zlib1g-dev librapidcheck-dev
  libeigen3-dev libcli11-dev nlohmann-json3-dev libtomlplusplus-dev libpugixml-dev)
build_packages=(g++ cmake ninja-build "${library_packages[@]}")
drawing_packages=(gnuplot-nox graphviz)
test_build_packages=(catch2 libopenmpi-dev openmpi-bin python3-dev python3-venv)
test_packages=("${test_build_packages[@]}" git dpkg-dev file lintian locales texlive-latex-base)
neon_packages=(g++-aarch64-linux-gnu qemu-user)

# Debian 12's own clang, 14, cannot compile libstdc++'s ranges. Later systems use their own.
# From version 22 on, clang-tidy passes over the libraries' headers, which makes it several times as fast.
clang_suffix=
tidy_suffix=
if grep -qsx VERSION_CODENAME=bookworm /etc/os-release; then
  clang_suffix=-16
  tidy_suffix=-22
fi
clang_packages=("clang$clang_suffix" "libclang-rt$clang_suffix-dev")
libcxx_packages=(clang-19 libc++-19-dev libc++abi-19-dev) # The first with std::atomic_ref.
fuzz_packages=("llvm$clang_suffix") # Its symbolizer gives a finding its files and lines.
lint_packages=("clang-format$clang_suffix" "clang-tidy$tidy_suffix" shellcheck)

missing_packages() {
  local installed package missing=
  # shellcheck disable=SC2016
  installed=$(dpkg-query --show --showformat=' ${db:Status-Status}=${Package} ' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $installed == *" installed=$package "* ]] || missing="$missing $package"
  done
  echo "${missing# }"
}

# A system as new as Debian 12 has glibc 2.36, and libraries that are new enough. Ubuntu 22.04 has not.
has_recent_apt() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return
  # shellcheck disable=SC2016
  dpkg --compare-versions "$(dpkg-query --show --showformat='${Version}\n' libc6 | sed -n 1p)" ge 2.36
}

# A cluster has sudo too. It must not ask for a password there, and then report the attempt.
may_become_root() {
  (($(id -u) != 0)) || return 0
  command -v sudo >/dev/null || return
  id -Gn | grep -qE '(^| )(sudo|admin|wheel)( |$)' || sudo -n true 2>/dev/null
}

apt_can_provide() { has_recent_apt && { [[ -z $(missing_packages "$@") ]] || may_become_root; }; }

require_packages() {
  has_recent_apt || fail "this needs Debian 12 or later, and its packages $*"
  local missing as_root=()
  read -ra missing <<<"$(missing_packages "$@")"
  ((${#missing[@]} > 0)) || return 0
  may_become_root || fail "as root, run: apt-get install ${missing[*]}"
  echo "run: installing the missing packages: ${missing[*]}" >&2
  (($(id -u) == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2 || echo "run: going on with the package lists at hand" >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    "${missing[@]}" >&2 </dev/null || fail "could not install: ${missing[*]}"
  must_configure=true
}
