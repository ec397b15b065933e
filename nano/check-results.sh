#!/usr/bin/env bash
# Passes only if the test adapter reported a pass for every test that a suite's sources declare.
# The adapter leaves a test without a verdict when its failure message holds a comma, or when nanoCLR dies before it.
# usage: nano/check-results.sh SOURCES RESULTS    two folders: a suite's .cs files, and its .trx files
set -euo pipefail
[ $# -eq 2 ] || { sed -n '4s/^# //p' "$0" >&2; exit 2; }

declared=$(find "$1" -name '*.cs' ! -name '*.Desktop.cs' -exec cat {} + | awk -f "$(dirname "$0")/../tests/emulator/count-tests.awk")
results=$(find "$2" -name '*.trx' -exec grep -aho '<UnitTestResult [^>]*>' {} + || true)
passed=$(grep -c ' outcome="Passed"' <<<"$results" || true)
others=$(grep -v ' outcome="Passed"' <<<"$results" | sed -n 's|.* testName="\([^"]*\)".*|Not passed: \1|p' || true)

[ -z "$others" ] || echo "$others"
echo "$passed of $declared declared tests passed"
[ -z "$others" ] && [ "$declared" -gt 0 ] && [ "$passed" -ge "$declared" ]
