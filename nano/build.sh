#!/usr/bin/env bash
# From a clone to the device packages and the app images. Needs bash and the .NET SDK. See docs/building.md.
set -euo pipefail

usage() {
  cat <<'TEXT'
usage: nano/build.sh [--source FEED]...

Restores the nanoFramework packages and tools at their pinned versions, builds every device project, and packs.
The images go to artifacts/nano, and the packages to artifacts/packages.

--source FEED  a NuGet feed or a folder of .nupkg files, in place of the feeds that NuGet is set up with
NANO_MDP       a metadata processor's command, in place of the restored one
NANO_PACKAGES  a folder with the libraries' .dll and .pe files, in place of the restored ones
TEXT
}

die() {
  echo "build.sh: $*" >&2
  exit 1
}

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=nano/projects.sh
. "$root/nano/projects.sh"

work=artifacts/restored
sources=()

# pins FILE...: "ID VERSION" for each package that these packages.config files name.
pins() {
  sed -n 's|.*<package id="\([^"]*\)" version="\([^"]*\)".*|\1 \2|p' "$@" | LC_ALL=C sort -u
}

# folder_of ID VERSION: where NuGet unpacks it.
folder_of() {
  tr '[:upper:]' '[:lower:]' <<<"$work/cache/$1/$2"
}

folder_of_tool() {
  folder_of "$1" "$(pins nano/tools.config | sed -n "s/^$1 //p")"
}

# restore PINS: downloads exactly these versions, without their dependencies, which have pins of their own.
restore() {
  local id version missing=
  {
    echo '<Project Sdk="Microsoft.NET.Sdk"><ItemGroup>'
    while read -r id version; do echo "<PackageDownload Include=\"$id\" Version=\"[$version]\" />"; done <<<"$1"
    echo '</ItemGroup></Project>'
  } >"$work/Restore.csproj"
  if dotnet restore "$work/Restore.csproj" --packages "$work/cache" ${sources[@]+"${sources[@]}"} >"$work/restore.log" 2>&1; then return; fi

  # NU1101 to NU1103 say that a feed answered and lacks the package. Any other error is shown as NuGet gave it.
  grep -E '\berror\b' "$work/restore.log" | grep -vE 'NU110[123]' | sort -u >&2 || true
  while read -r id version; do
    [ -f "$(folder_of "$id" "$version")/.nupkg.metadata" ] || missing+=$'\n'"  $id $version"
  done <<<"$1"
  die "these packages could not be restored:$missing"$'\n'"Give --source with a feed that has them. NuGet's own report is in $work/restore.log."
}

# gather_libraries PINS: one folder with these and no others, since the cache also keeps what was pinned before.
gather_libraries() {
  local id version
  rm -rf "$work/packages"
  mkdir "$work/packages"
  while read -r id version; do
    cp -R "$(folder_of "$id" "$version")/lib" "$work/packages/$id.$version"
  done <<<"$1"
  export NANO_PACKAGES=$work/packages
}

# The processor is a .NET Framework program. Given its one missing library, the SDK's runtime runs it on any system.
gather_processor() {
  local folder=$work/processor
  rm -rf "$folder"
  cp -R "$(folder_of_tool nanoFramework.Tools.MetadataProcessor.CLI)/content/MetadataProcessor" "$folder"
  cp "$(folder_of_tool System.Drawing.Common)/lib/net8.0/System.Drawing.Common.dll" "$folder"
  echo '{ "runtimeOptions": { "framework": { "name": "Microsoft.NETCore.App", "version": "10.0.0" }, "rollForward": "Major" } }' >"$folder/runtime.json"
  export NANO_MDP="dotnet exec --runtimeconfig $folder/runtime.json $folder/nanoFramework.Tools.MetadataProcessor.exe"
}

while [ $# -gt 0 ]; do
  case $1 in
    -h | --help) usage; exit 0 ;;
    --source)
      [ $# -ge 2 ] || { usage >&2; exit 2; }
      if [ -d "$2" ]; then sources+=(--source "$(absolute "$2")"); else sources+=(--source "$2"); fi
      shift 2
      ;;
    *) usage >&2; exit 2 ;;
  esac
done
command -v dotnet >/dev/null || die "the .NET 10 SDK is missing: dotnet is not a command."

# The caller's own tools may be named by paths that hold only in the caller's folder.
if [ -n "${NANO_MDP:-}" ] && split_command "$NANO_MDP"; then NANO_MDP=${words[*]}; fi
[ ! -d "${NANO_PACKAGES:-}" ] || NANO_PACKAGES=$(absolute "$NANO_PACKAGES")
cd "$root"
mkdir -p "$work"

libraries='' processor=''
if [ -z "${NANO_PACKAGES:-}" ]; then
  # shellcheck disable=SC2046
  libraries=$(pins $(project_files packages.config))
  twice=$(cut -d ' ' -f 1 <<<"$libraries" | uniq -d | paste -s -d ' ' -)
  [ -z "$twice" ] || die "the packages.config files name more than one version of: $twice"
fi
[ -n "${NANO_MDP:-}" ] || processor=$(pins nano/tools.config)

if [ -n "$libraries$processor" ]; then
  echo "== restore"
  restore "$(printf '%s\n' "$libraries" "$processor" | grep .)"
  [ -z "$libraries" ] || gather_libraries "$libraries"
  [ -z "$processor" ] || gather_processor
fi

echo "== build, with the libraries in $NANO_PACKAGES"
bash tests/emulator.sh build
echo "== pack"
bash nano/pack.sh artifacts/nano artifacts/packages
