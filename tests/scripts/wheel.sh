#!/usr/bin/env bash
# Usage: wheel.sh PYTHON WHEEL. Tries a wheel in an empty virtual environment.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
"$1" -m venv venv
bare() { env -i PATH="$work/venv/bin" "$@"; }
bare pip install --quiet --no-index --disable-pip-version-check "$2"

bare ringstat verify >/dev/null
bare python -m ringstat simulate -L 20 --steps 1000 --quiet --format json -o run.json
bare python - <<'PYTHON'
from importlib import metadata, resources

import ringstat

assert ringstat.table(L=11).rows[2].M == 252
assert ringstat.table(L=4, rule="hard-particles").total == 7
assert ringstat.simulate(L=20, steps=1000, quiet=True).u == ringstat.load("run.json")[0].u
assert ringstat.__version__ == metadata.version("ringstat")
assert all(resources.files(ringstat).joinpath(name).is_file() for name in ("py.typed", "_core.pyi"))
assert any(file.name == "NOTICES.txt" for file in metadata.files("ringstat"))
PYTHON

# Each library is the wheel's own, or one that every Linux has.
ldd venv/lib/python*/site-packages/ringstat/{_core*.so,bin/ringstat} >libraries
grep -q 'ringstat\.libs/libgmp' libraries
if grep '=>' libraries | grep -vE 'ringstat\.libs/|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|z)\.so\.[0-9]+ => /(usr/)?lib'; then exit 1; fi
