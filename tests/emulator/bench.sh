# shellcheck shell=bash
# The footprint figures. Part of tests/emulator.sh.

c3_profile=boards/esp32/profiles/esp32-c3.json

# The most that each figure may be. 27,236 is half of an ESP32-C3's managed heap.
targets='resident_bytes 10240
resident_minimal_bytes 4096
image_bytes 49152
hit_garbage_bytes 0
miss_garbage_bytes 0
chain_garbage_bytes 0
hit_units 200
miss_units 1000
chain_units 1600
edit_1000_bytes 8192
c3_total_bytes 27236
c3_with_statics_bytes 27236'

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
  profile_as_source >"$out/C3Profile.cs"
  build NanoResolver.Footprint tests/emulator/BenchEntry.Nano.cs "$out/C3Profile.cs" "${sources[@]}"
  emulate "$log" '' NanoResolver.Footprint

  grep -aE '^([a-z][a-z0-9_]* [^ ]+$|FAIL)' "$log" || true
  grep -aq '^Bench finished\.$' "$log" || fault=${fault:-the program did not finish}
  if [ -n "$fault" ]; then
    tail -n 15 "$log" >&2
    die "$fault (see $log)"
  fi
  echo "image_bytes $(size_of "$out/NanoResolver.pe")"
  build NanoResolver.FreeHeap tests/emulator/FreeHeap.Nano.cs
  report_libraries
  report_app "$log"
  if grep -aq '^FAIL' "$log"; then die "the program reported a failure"; fi
}

# The emulator has no files, so the profile's last member, "defaults", is compiled in.
profile_as_source() {
  local defaults
  defaults=$(tr -d ' \r\n' <"$c3_profile" | sed 's/.*"defaults"://; s/}$//; s/"/\\"/g')
  echo "namespace NanoResolver.Emulator; internal static class C3Profile { public const string Defaults = \"$defaults\"; }"
}

# figure LOG PREFIX: the number after the first PREFIX at the start of a line.
figure() {
  LC_ALL=C sed -n "/^$2[0-9]/{s/^$2\([0-9]*\).*/\1/p;q;}" "$1" | grep . || die "$1 has no line \"$2NUMBER\""
}

# What nanoCLR says it spends on loading each library, for an app that references it.
report_libraries() {
  build NanoResolver.Hal
  emulate "$out/load.log" '' NanoResolver.FreeHeap NanoResolver.Hal NanoResolver.Discovery
  awk '/Assembly: NanoResolver(\.Hal|\.Discovery)? .* RAM/ {
    name = tolower($2); sub(/^nanoresolver\.?/, "", name); sub(/^\(/, "", $4)
    print "load_" (name == "" ? "resolver" : name) "_bytes", $4
  }' "$out/load.log"
}

# report_app BENCH-LOG: the same for the whole ESP32 app, and the sum for an ESP32-C3.
report_app() {
  local log=$out/load.log load resolver firmware bare linked
  build NanoResolver.Esp32
  # The app is stopped once it is loaded: it needs a board.
  emulate "$log" '^Ready\.' NanoResolver.Esp32
  grep -aq '^Ready\.' "$log" || die "nanoCLR could not load the ESP32 app (see $log)"
  load=$(figure "$log" 'Total: (')
  echo "load_app_total_bytes $load"

  resolver=$(figure "$1" 'c3_resolver_bytes ')
  firmware=$(figure "$1" 'c3_firmware_bytes ')
  local total=$((load + resolver + firmware))
  echo "c3_total_bytes $total"

  # The load report leaves out what static constructors allocate, and the framework's all run at start-up.
  bare=$(free_plus_load)
  # shellcheck disable=SC2046
  linked=$(free_plus_load $(references_named_by NanoResolver.Esp32))
  echo "framework_statics_bytes $((bare - linked))"
  echo "c3_with_statics_bytes $((total + bare - linked))"
}

# free_plus_load ASSEMBLY...: with these loaded, the free heap at the start of Main plus the reported cost of loading.
free_plus_load() {
  local log=$out/free.log free load
  emulate "$log" '' NanoResolver.FreeHeap "$@"
  free=$(figure "$log" 'free ') && load=$(figure "$log" 'Total: (') && echo $((free + load))
}
