#!/usr/bin/env bash
# Usage: manual.sh SOURCE BUILD. Runs every "$ " line in the manual's console blocks. Each line shown
# below a command must be in its output, where "..." stands for lines left out. A command may fail
# only if it ends in "# exit status N". A cpp block that names its file must equal that file.
# shellcheck disable=SC2016  # The backticks are Markdown fences.
set -euo pipefail
source_dir=$1
PATH=$2:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -r "$source_dir/data" data
failures=0
commands=0

complain() {
  echo "${page#"$source_dir"/}: $*"
  failures=$((failures + 1))
}

for page in "$source_dir/README.md" "$source_dir"/docs/*.md; do
  while IFS= read -r line; do
    if [[ $line == '$ '* ]]; then
      command=${line#'$ '}
      expected=0
      if [[ $command =~ \#\ exit\ status\ ([0-9])$ ]]; then expected=${BASH_REMATCH[1]}; fi
      status=0
      bash -c "${command/#.\/run /ringstat }" >printed 2>&1 </dev/null || status=$?
      ((status == expected)) || complain "'$command' gave status $status: $(head -n 3 printed)"
      commands=$((commands + 1))
    elif [[ -n $line && $line != '```'* && $line != *... ]]; then
      grep -qxF -- "$line" printed || complain "'$command' does not print: $line"
    fi
  done < <(sed -n '/^```console$/,/^```$/p' "$page")

  while read -r file; do
    sed -n "\\|^<!-- $file -->\$|,/^\`\`\`\$/p" "$page" | sed '1,2d;$d' | diff - "$source_dir/$file" || complain "$file differs"
  done < <(sed -n 's/^<!-- \(tests\/.*\) -->$/\1/p' "$page")
done
echo "$commands commands run, $failures complaints"
((commands > 0 && failures == 0))
