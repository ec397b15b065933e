#!/bin/sh
# Usage: tests/fuzz/run.sh TARGET [SECONDS]
# Fuzzes one target of Program.cs with AFL++, and fails if an input crashes or hangs it.
set -eu

[ $# -ge 1 ] || { sed -n '2s/^# //p' "$0" >&2; exit 2; }
command -v afl-fuzz >/dev/null || { echo "afl-fuzz is not installed. On Debian: apt-get install afl++" >&2; exit 2; }
target=$1
seconds=${2:-900}
case $target in *[!a-z-]* | "") echo "Not a target name: $target" >&2; exit 2 ;; esac

cd "$(dirname "$0")/../.."
work=artifacts/fuzz/$target
tools=artifacts/tools

[ -x $tools/sharpfuzz ] || dotnet tool install SharpFuzz.CommandLine --version 2.3.0 --tool-path $tools
rm -rf "$work/bin" "$work/seeds"
dotnet publish tests/fuzz -c Release -o "$work/bin" --nologo -v quiet
dotnet "$work/bin/NanoResolver.Fuzz.dll" "$target" seeds "$work/seeds"
DOTNET_ROLL_FORWARD=Major $tools/sharpfuzz "$work/bin/NanoResolver.dll"

# A second run goes on from the first one's inputs.
AFL_AUTORESUME=1 AFL_SKIP_BIN_CHECK=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_NO_UI=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 \
  afl-fuzz -i "$work/seeds" -o "$work/out" -V "$seconds" -t 10000 -m none -- dotnet "$work/bin/NanoResolver.Fuzz.dll" "$target" >"$work/afl.log" 2>&1 ||
  { tail -n 20 "$work/afl.log" >&2; exit 1; }

grep -E '^(run_time|execs_done|corpus_count|edges_found|stability|saved_crashes|saved_hangs) ' "$work/out/default/fuzzer_stats"
findings=$(find "$work/out/default/crashes" "$work/out/default/hangs" -name 'id*')
[ -z "$findings" ] || { printf 'Replay with: dotnet run --project tests/fuzz -- %s replay FILE\n%s\n' "$target" "$findings" >&2; exit 1; }
