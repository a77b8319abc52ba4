#!/usr/bin/env bash
# Usage: provided.sh CONDITION COMMAND... Runs a test if the shell's CONDITION holds. Otherwise ctest
# lists it as skipped, or under .ci/run as failed.
if ! bash -c "$1" >/dev/null 2>&1; then
  echo "this test needs: $1"
  [[ -z ${RINGSTAT_SKIP_NOTHING:-} ]] || exit 1
  exit 77
fi
exec "${@:2}"
