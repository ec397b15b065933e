# shellcheck shell=bash
# Runs nanoCLR under a watchdog. Part of tests/emulator.sh.

# emulate LOG STOP ASSEMBLY...: runs them until they end or a line matches STOP (if given).
# Sets `fault`, empty after a clean run. nanoCLR exits with 0 after most failures, so its output decides.
emulate() {
  local log=$1 stop=$2 limit=${NANO_TIMEOUT:-300} verb=(run --assemblies) pid status=0 results=0 now since
  shift 2
  [[ $limit =~ ^[1-9][0-9]*$ ]] || die "NANO_TIMEOUT must be a number of seconds, not \"$limit\""
  collect "$@"
  ulimit -c 0 2>/dev/null || true
  # The published tool needs the verb; the POSIX host refuses it.
  case $({ "${nanoclr[@]}" run --help </dev/null || true; } 2>&1) in *"expected a .pe file"*) verb=(--assemblies) ;; esac

  fault=
  : >"$log.raw"
  # In a process group of its own, so that stopping a wrapper script stops the emulator too.
  set -m
  "${nanoclr[@]}" "${verb[@]}" "${needed[@]}" </dev/null >"$log.raw" 2>&1 &
  pid=$!
  set +m
  # shellcheck disable=SC2064
  trap "kill -KILL -- -$pid 2>/dev/null" EXIT
  since=$SECONDS
  while kill -0 "$pid"; do
    sleep 0.5
    now=$(grep -acE '^(Test |[a-z][a-z0-9_]* [0-9])' "$log.raw" || true)
    [ "$now" -eq "$results" ] || { results=$now; since=$SECONDS; }
    [ $((SECONDS - since)) -le "$limit" ] || fault="nanoCLR hung: no result for $limit s"
    if [ -n "$fault" ] || { [ -n "$stop" ] && grep -aq "$stop" "$log.raw"; }; then
      kill -KILL -- "-$pid" || true
      break
    fi
  done 2>/dev/null
  wait "$pid" 2>/dev/null || status=$?
  trap - EXIT
  LC_ALL=C tr -d '\r' <"$log.raw" >"$log"
  rm "$log.raw"

  if [ -n "$fault" ]; then
    return
  elif [ "$status" -ne 0 ]; then
    fault="nanoCLR crashed with exit status $status"
  elif ! grep -aq '^Ready\.' "$log"; then
    fault="nanoCLR could not load the assemblies"
  elif ! grep -aq '^Done\.' "$log"; then
    fault="nanoCLR stopped before the program's end"
  fi
}
