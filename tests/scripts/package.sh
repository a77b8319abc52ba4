#!/usr/bin/env bash
# Usage: package.sh SOURCE BUILD. Makes the Debian package, has lintian check it, and uses it.
set -euo pipefail
build_dir=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

umask 077 # The package must not take its permissions from whoever builds it.
cpack --config "$build_dir/CPackConfig.cmake" -B package
dpkg-deb --field package/*.deb Depends | tee depends
grep -q libgmp depends
grep -q libflint depends
if grep mpi depends; then exit 1; fi
dpkg-deb --field package/*.deb Maintainer | grep -q '<.*@.*>'
lintian --fail-on error package/*.deb
if dpkg-deb --contents package/*.deb | grep -vE '^(.rwxr-xr-x|-rw-r--r--) root/root'; then exit 1; fi

dpkg-deb --extract package/*.deb unpacked
unpacked/usr/bin/ringstat verify >/dev/null
zgrep -q '^\.TH RINGSTAT' unpacked/usr/share/man/man1/ringstat.1.gz
zgrep -qF "ringstat ($(dpkg-deb --field package/*.deb Version))" unpacked/usr/share/doc/ringstat/changelog.gz

# shellcheck source=/dev/null
source unpacked/usr/share/bash-completion/completions/ringstat
completes() {
  COMP_WORDS=(ringstat "${@:2}")
  COMP_CWORD=$(($# - 1))
  _ringstat
  test "${COMPREPLY[*]}" = "$1"
}
completes simulate sim
completes --method table --me
completes transfer table --method t
