# shellcheck shell=bash
# Finds the installed tools. Part of tests/emulator.sh.

# Names every missing tool, not only the first.
find_tools() {
  local name value what missing=
  for name in "$@"; do
    value=${!name:-}
    case $name in
      NANOCLR) what="the emulator's command" ;;
      NANO_MDP) what="the metadata processor's command" ;;
      NANO_PACKAGES) what="a folder of the nanoFramework packages' .dll and .pe files" ;;
    esac
    if [ -z "$value" ]; then
      missing+=$'\n'"  $name is not set. Set it to $what."
    elif [ "$name" = NANO_PACKAGES ]; then
      if [ -d "$value" ]; then packages=$(absolute "$value"); else missing+=$'\n'"  $name: $value is not a folder."; fi
    elif ! split_command "$value"; then
      missing+=$'\n'"  $name: $value is not a command."
    elif [ "$name" = NANOCLR ]; then
      nanoclr=("${words[@]}")
    else
      mdp=("${words[@]}")
    fi
  done

  # The last line reads: 10.0.100 [/usr/share/dotnet/sdk]
  csc=$(dotnet --list-sdks 2>/dev/null | tr -d '\r' | sed -n '$s|^\([^ ]*\) \[\(.*\)\]$|\2/\1/Roslyn/bincore/csc.dll|p' || true)
  [ -f "$csc" ] || missing+=$'\n'"  The .NET SDK was not found: dotnet --list-sdks must list one."
  [ -z "$missing" ] || die "tools are missing (see docs/testing.md):$missing"
  package_files=$(find -L "$packages" -name '*.pe' | sort -V)
}

# The path of an assembly's files without their extension: ours, or else a package's (the newest, of several).
locate() {
  local found
  if is_project "$1"; then
    echo "$out/$1"
  else
    found=$(grep -F "/$1.pe" <<<"$package_files" | tail -n 1) || die "NANO_PACKAGES ($packages) has no $1.pe"
    echo "${found%.pe}"
  fi
}

size_of() {
  echo $(($(wc -c <"$1")))
}
