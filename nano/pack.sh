#!/usr/bin/env bash
# Packs the nanoFramework NuGet packages.
# usage: nano/pack.sh BIN OUTPUT    BIN is artifacts/nano after tests/emulator.sh build, or bin/Release after MSBuild
set -euo pipefail
[ $# -eq 2 ] || { sed -n '3s/^# //p' "$0" >&2; exit 2; }
here=$(cd "$(dirname "$0")" && pwd)
version=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' "$here/../Directory.Build.props")

# shellcheck source=nano/projects.sh
. "$here/projects.sh"

for nuspec in $(cd "$here/.." && project_files '*.nuspec'); do
  nuspec=$here/../$nuspec
  # MSBuild leaves each assembly under its own project.
  bin=$(dirname "$nuspec")/$1
  [ -d "$bin" ] || bin=$1
  [ -d "$bin" ] || { echo "pack.sh: $1 is not a folder. Build first." >&2; exit 1; }
  # NuGet warns about each file directly in lib/, where a nanoFramework package must keep them.
  dotnet pack "$nuspec" --output "$2" --version "$version" \
    "--property:bin=$(absolute "$bin")" "--property:version=$version" 2>&1 |
    sed "/directly under 'lib' folder/d"
done
