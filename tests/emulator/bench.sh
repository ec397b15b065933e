# shellcheck shell=bash
# The footprint figures. Part of tests/emulator.sh.

# The most that each figure may be.
targets='resident_bytes 11264
resident_minimal_bytes 4096
image_bytes 65536
hit_garbage_bytes 0
miss_garbage_bytes 0
chain_garbage_bytes 0
hit_units 200
miss_units 1500
chain_units 2200
getaddrinfo_hit_units 700
table_units 2500
edit_1000_bytes 8192'

verb_bench() {
  local name most value required=" $* " failed=
  for name in "$@"; do
    grep -q "^$name " <<<"$targets" || die "\"$name\" is no figure with a target"
  done

  measure | tee "$out/figures.txt"
  while read -r name most; do
    value=$(sed -n "s/^$name //p" "$out/figures.txt")
    [ -z "$value" ] || [ "$value" -gt "$most" ] || continue
    echo "emulator.sh: $name is ${value:-missing}; its target is at most $most" >&2
    case $required in *" $name "*) failed+=" $name" ;; esac
  done <<<"$targets"
  [ -z "$failed" ] || die "missed:$failed"
}

measure() {
  local log=$out/bench.log file sources=()
  [ -n "$(sources_in tests/footprint)" ] || die "tests/footprint holds no program"
  while IFS= read -r file; do sources+=("$file"); done < <(sources_in tests/footprint tests/portable/Fakes)
  build NanoResolver.Footprint tests/emulator/BenchEntry.Nano.cs "${sources[@]}"
  emulate "$log" '' NanoResolver.Footprint

  grep -aE '^([a-z][a-z0-9_]* [^ ]+$|FAIL)' "$log" || true
  grep -aq '^Bench finished\.$' "$log" || fault=${fault:-the program did not finish}
  if [ -n "$fault" ]; then
    tail -n 15 "$log" >&2
    die "$fault (see $log)"
  fi
  echo "image_bytes $(size_of "$out/NanoResolver.pe")"
  report_libraries
  report_app
  if grep -aq '^FAIL' "$log"; then die "the program reported a failure"; fi
}

# figure LOG PREFIX: the number after the first PREFIX at the start of a line.
figure() {
  LC_ALL=C sed -n "/^$2[0-9]/{s/^$2\([0-9]*\).*/\1/p;q;}" "$1" | grep . || die "$1 has no line \"$2NUMBER\""
}

# Loads the assemblies, and leaves nanoCLR's report of the heap that each took in load.log.
load() {
  local name
  for name in "$@"; do build "$name"; done
  # An app is stopped once it is loaded: it needs a board.
  emulate "$out/load.log" '^Ready\.' "$@"
  grep -aq '^Ready\.' "$out/load.log" || die "nanoCLR could not load $* (see $out/load.log)"
}

# What loading each library costs an app that references it.
report_libraries() {
  load NanoResolver.Hal NanoResolver.Discovery
  awk '/Assembly: NanoResolver(\.Hal|\.Discovery)? .* RAM/ {
    name = tolower($2); sub(/^nanoresolver\.?/, "", name); sub(/^\(/, "", $4)
    print "load_" (name == "" ? "resolver" : name) "_bytes", $4
  }' "$out/load.log"
}

# The same for the whole ESP32 app, with the framework's assemblies.
report_app() {
  local bytes
  load NanoResolver.Esp32
  bytes=$(figure "$out/load.log" 'Total: (')
  echo "load_app_total_bytes $bytes"
}
