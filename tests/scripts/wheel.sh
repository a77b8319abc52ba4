#!/usr/bin/env bash
# Usage: wheel.sh SOURCE. Has pip build a wheel from a git URL, and runs it with the source gone.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

mkdir repository
cp -r "$1"/{CMakeLists.txt,pyproject.toml,README.md,LICENSE,cmake,lib,enumerate,verify,io,rules,tools,cli,python} repository
git -C repository init --quiet --initial-branch=main
git -C repository add .
git -C repository -c user.name=test -c user.email=test@example.invalid commit --quiet --message=Snapshot
python3 -m venv venv
venv/bin/pip wheel --quiet --no-cache-dir --disable-pip-version-check "git+file://$work/repository"
rm -rf repository
venv/bin/pip install --quiet --no-index --disable-pip-version-check ringstat-*.whl
venv/bin/python - <<'PYTHON'
from importlib import metadata, resources

import ringstat

assert ringstat.table(L=11).rows[2].M == 252
assert ringstat.table(L=4, rule="hard-particles").total == 7
assert ringstat.verify(max_L=12)
assert ringstat.__version__ == metadata.version("ringstat")
assert all(resources.files(ringstat).joinpath(name).is_file() for name in ("py.typed", "_core.pyi"))
PYTHON
echo "the wheel works:" ringstat-*.whl
