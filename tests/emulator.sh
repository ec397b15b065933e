#!/usr/bin/env bash
# Builds the device code and runs it on nanoCLR, without Visual Studio. See docs/testing.md.
set -euo pipefail

usage() {
  cat <<'TEXT'
usage: tests/emulator.sh test [FILTER]       run the portable tests (FILTER: part of a test file's path)
       tests/emulator.sh build               convert every device project to .pe, and make the app images
       tests/emulator.sh bench [FIGURE...]   print the footprint figures; fail if a named one misses its target

NANOCLR        the emulator: the nanoclr tool, or nf-interpreter's POSIX host
NANO_MDP       the metadata processor's command
NANO_PACKAGES  a folder, flat or nested, with the packages' .dll and .pe files
NANO_TIMEOUT   seconds without a new result before a run counts as hung (default 300)
TEXT
}

die() {
  echo "emulator.sh: $*" >&2
  exit 1
}

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=nano/projects.sh
. "$here/../nano/projects.sh"
# shellcheck source=tests/emulator/tools.sh
. "$here/emulator/tools.sh"
# shellcheck source=tests/emulator/compile.sh
. "$here/emulator/compile.sh"
# shellcheck source=tests/emulator/run.sh
. "$here/emulator/run.sh"
# shellcheck source=tests/emulator/bench.sh
. "$here/emulator/bench.sh"

out=artifacts/nano

verb_build() {
  local name
  for name in $project_names; do
    build "$name"
    [ -f "$out/$name.pe" ] || continue
    echo "$out/$name.pe $(size_of "$out/$name.pe") bytes"
    if [ -f "$out/$name.exe" ]; then
      make_image "$name"
      echo "$out/$name.bin $(size_of "$out/$name.bin") bytes"
    fi
  done
}

verb_test() {
  local filter=${1:-} suite file reference chosen='' passed=0 failed=0 skipped=0
  while IFS= read -r file; do
    [ "$(tests_in "$file")" -eq 0 ] || die "$file is shared by all the suites: move its tests into a suite's folder"
  done < <(shared_sources)
  for suite in $suites; do test_suite "$suite" "$filter"; done
  [ -n "$chosen" ] || die "no test is declared${filter:+ in a file whose path contains \"$filter\"}"

  if [ $((passed + failed)) -eq 0 ]; then
    echo "emulator.sh: every test was skipped"
    failed=1
  fi
  if [ "$skipped" -eq 0 ]; then
    echo "$passed passed, $failed failed"
  else
    echo "$passed passed, $failed failed, $skipped skipped"
  fi
  [ "$failed" -eq 0 ]
}

tests_in() {
  awk -f tests/emulator/count-tests.awk "$1"
}

# test_suite SUITE FILTER: runs one folder's tests, and adds to verb_test's counts.
test_suite() {
  local name=tests/$1/NFUnitTest log=$out/tests/$1/test.log declared=0 file sources=()
  while IFS= read -r file; do
    if grep -qiF -- "$2" <<<"$file"; then
      sources+=("$file")
      declared=$((declared + $(tests_in "$file")))
    else
      # The launcher has no filter, and a chosen test may use this file: compile it, unmarked.
      mkdir -p "$out/unmarked/${file%/*}"
      sed 's/\[TestClass\]//' "$file" >"$out/unmarked/$file"
      sources+=("$out/unmarked/$file")
    fi
  done < <(sources_in "tests/portable/$1")
  [ "$declared" -gt 0 ] || return 0
  chosen=yes
  while IFS= read -r file; do sources+=("$file"); done < <(shared_sources)

  # A fault in the product ends the run. One in a suite's own files fails that suite alone.
  for reference in $(references_named_by "$name"); do
    if is_project "$reference"; then build "$reference"; fi
  done
  if ! (build "$name" "${sources[@]}"); then
    failed=$((failed + declared))
    return
  fi
  emulate "$log" '' "$name" nanoFramework.UnitTestLauncher

  local good bad left ran
  good=$(grep -ac '^Test passed,' "$log" || true)
  bad=$(grep -ac '^Test failed,' "$log" || true)
  left=$(grep -ac '^Test skipped,' "$log" || true)
  grep -aE '^Test (failed|skipped),' "$log" || true
  ran=$((good + bad + left))
  if [ "$ran" -lt "$declared" ]; then
    fault="${fault:+$fault; }only $ran of the $declared declared tests ran"
    bad=$((bad + declared - ran))
  fi
  if [ -n "$fault" ]; then
    tail -n 15 "$log"
    echo "emulator.sh: $1: $fault"
    [ "$bad" -gt 0 ] || bad=1
  fi
  [ "$bad" -eq 0 ] || echo "The emulator's whole output for $1 is in $log"
  passed=$((passed + good)) failed=$((failed + bad)) skipped=$((skipped + left))
}

case "${1:-}:$#" in
  test:[12] | bench:*) find_tools NANOCLR NANO_MDP NANO_PACKAGES ;;
  build:1) find_tools NANO_MDP NANO_PACKAGES ;;
  -h:1 | --help:1) usage; exit 0 ;;
  *) usage >&2; exit 2 ;;
esac
cd "$here/.."
mkdir -p "$out"
read_projects
"verb_$1" "${@:2}"
