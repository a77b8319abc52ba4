#!/usr/bin/env bash
# Builds the kernels for aarch64, runs them under qemu, and requires the same bits as this machine's.
set -euo pipefail
root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")
# shellcheck source=cmake/environment.sh
source "$root/cmake/environment.sh"
build=$root/build-neon
sysroot=$build/sysroot

# apt keeps its lists and downloads in our folder, so the machine's own packages never change.
unpack_arm64_packages() {
  local state=$build/apt archive
  echo "run: unpacking arm64 libraries into ${sysroot#"$root"/}" >&2
  rm -rf "$state" "$sysroot"
  mkdir -p "$state"/{lists,archives}/partial "$sysroot/usr/lib"
  touch "$state/status"
  cat >"$state/apt.conf" <<END
#clear APT::Architectures;
#clear APT::Update;
APT { Architecture "arm64"; Architectures { "arm64"; }; };
Dir { State "$state"; State::status "$state/status"; Cache "$state"; };
END
  apt-get -qq --config-file "$state/apt.conf" update >&2 || echo "run: going on with the package lists at hand" >&2
  apt-get -qq --config-file "$state/apt.conf" install --download-only --no-install-recommends "$@" >&2 </dev/null ||
    fail "could not download for arm64: $*"
  ln -s usr/lib "$sysroot/lib"
  for archive in "$state"/archives/*.deb; do
    dpkg-deb --fsys-tarfile "$archive" | tar --extract --keep-directory-symlink --directory "$sysroot"
  done
  rm -rf "$state"
  echo "$*" >"$sysroot/packages"
}

(($# == 0)) || fail "usage: ./run neon"
command -v apt-get >/dev/null || fail "./run neon takes its arm64 libraries from apt, which this system lacks"
require_packages "${build_packages[@]}" "${neon_packages[@]}"
if [[ $(cat "$sysroot/packages" 2>/dev/null) != "${library_packages[*]}" ]]; then
  unpack_arm64_packages "${library_packages[@]}"
fi
build_in "$root/build" kernel_checksums -DRINGSTAT_BUILD_TESTS=ON
build_in "$build" kernel_checksums --toolchain "$root/cmake/aarch64.cmake" -DCMAKE_SYSROOT="$sysroot"

qemu-aarch64 -L "$sysroot" "$build/kernel_checksums" neon | tee "$build/neon.txt"
[[ -s $build/neon.txt ]] || fail "no job was run"
native_isas=$("$root/build/kernel_checksums")
for isa in $native_isas; do
  if ! "$root/build/kernel_checksums" "$isa" | diff --unified=0 --label neon --label "$isa" "$build/neon.txt" -; then
    echo "NEON differs from this machine's $isa."
    exit 1
  fi
  echo "NEON gives the same bits as this machine's $isa, in all $(wc -l <"$build/neon.txt") jobs."
done
