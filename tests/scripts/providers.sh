#!/usr/bin/env bash
# Usage: providers.sh SOURCE. Where ./run gets its packages, on systems that stand-ins play.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir checkout bin
cp -r "$1"/{run,environment.yml,cmake} checkout
for tool in bash cat chmod dirname env getconf grep id mkdir readlink rm sed touch; do ln -s "$(type -P "$tool")" bin; done

# stand_in NAME SCRIPT. Each writes its calls to a log.
stand_in() {
  printf '#!/usr/bin/env bash\necho "%s $*" >>"%s/calls"\n%s\n' "$1" "$work" "$2" >"bin/$1"
  chmod +x "bin/$1"
}
run() {
  : >calls
  env -i PATH="$work/bin" "$@" checkout/run verify >printed 2>&1
}

# An old Ubuntu has apt, but its packages will not do.
stand_in apt-get true
stand_in sudo true
stand_in dpkg-query 'echo 2.35'
stand_in dpkg false
stand_in cmake false
if run; then exit 1; fi
[[ $(grep -c . printed) == 2 ]]
grep -q 'Install micromamba, mamba or conda' printed
if grep -E '^(apt-get|sudo)' calls; then exit 1; fi

# shellcheck disable=SC2016
stand_in conda 'mkdir -p "$5/conda-meta" && touch "$5/conda-meta/rapidcheck-1.json"'
stand_in cmake "echo \"with \$CXX\" >>'$work/calls'"
printf '#!/usr/bin/env bash\necho "ran $*"\n' >checkout/build/ringstat
chmod +x checkout/build/ringstat
run
grep -q '^conda env create .*/checkout/build/conda --file .*/environment.yml$' calls
grep -q '^with .*/checkout/build/conda/bin/c++$' calls
grep -qx 'ran verify' printed

run
if grep -E '^(conda|apt-get|sudo)' calls; then exit 1; fi

# In the user's own environment, apt is left alone even where it would serve.
mv checkout/build/conda own
stand_in dpkg true
run CONDA_PREFIX="$work/own"
grep -qx "with $work/own/bin/c++" calls
if grep -E '^(conda|apt-get|sudo)' calls; then exit 1; fi
