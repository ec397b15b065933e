# shellcheck shell=bash
# C# to .dll to .pe, as the nanoFramework project system does it. Part of tests/emulator.sh.

# values_of FILE PREFIX: the text after each PREFIX, up to a quote or a tag.
values_of() {
  sed -n "s|.*$2\([^\"<]*\).*|\1|p" "$1" | tr '\134' /
}

# The kind of an .nfproj's assembly, and its references.
describe() {
  local other
  {
    values_of "$1" '<OutputType>' | tr EL el
    values_of "$1" '<Reference Include="'
    for other in $(values_of "$1" '<ProjectReference Include="'); do values_of "${1%/*}/$other" '<AssemblyName>'; done
  } | paste -s -d ' ' -
}

# Sets `projects`, one a line: assembly, source folders (with commas), kind, references. The .nfproj files give the references.
# Sources go by folder instead, and tests/guards checks that the lists in the .nfproj files agree.
read_projects() {
  local file folder library suite tests
  projects=$(
    for file in $(project_files '*.nfproj' | grep -v '^nano/tests/'); do
      folder=${file%/*}
      for library in $(values_of "$file" '<LibrariesCompiledIn>'); do folder+=,$library; done
      echo "$(values_of "$file" '<AssemblyName>') ${folder#nano/} $(describe "$file")"
    done
  )
  # A .pe holds only 64 KB of strings, so each folder of tests is an assembly: a suite.
  # The launcher loads the name NFUnitTest, so each has a folder of its own. All have the same references.
  suites=$(sources_in tests/portable | sed -n '\|^tests/portable/Fakes/|d; s|^tests/portable/\([^/]*\)/.*|\1|p' | uniq)
  tests=$(describe "$(find nano/tests -name '*.nfproj' | LC_ALL=C sort | sed -n 1p)")
  for suite in $suites; do projects+=$'\n'"tests/$suite/NFUnitTest tests/portable/$suite $tests"; done
  project_names=$(cut -d ' ' -f 1 <<<"$projects")
  # The benchmark may use whatever the tests do.
  projects+=$'\n'"NanoResolver.Footprint tests/footprint exe ${tests#* }"
}

references_named_by() {
  grep "^$1 " <<<"$projects" | cut -d ' ' -f 4-
}

is_project() {
  grep -q "^$1 " <<<"$projects"
}

sources_in() {
  local folder
  for folder in "$@"; do
    [ ! -d "$folder" ] || find "$folder" \( -name bin -o -name obj \) -prune -o -name '*.cs' ! -name '*.Desktop.cs' -print
  done | LC_ALL=C sort
}

# What every suite compiles besides its own folder.
shared_sources() {
  sources_in tests/portable | grep -E '^tests/portable/(Fakes/|[^/]*$)' || true
}

built=' '

# build ASSEMBLY [SOURCE...]: builds it after the projects it uses. The sources default to its folder's.
build() {
  local name=$1 folder kind references reference path file
  shift
  case $built in *" $name "*) return ;; esac
  built+="$name "
  read -r _ folder kind references <<<"$(grep "^$name " <<<"$projects")"

  local sources=("$@") flags=() hints=() inputs=()
  if [ $# -eq 0 ]; then
    while IFS= read -r file; do sources+=("$file"); done < <(
      # shellcheck disable=SC2086
      sources_in ${folder//,/ }
      case $folder in tests/portable/*) shared_sources ;; esac
    )
  fi
  if [ ${#sources[@]} -eq 0 ]; then
    rm -f "$out/$name".{dll,exe,pe}
    return
  fi

  sources+=(nano/AssemblyInfo.cs)
  for reference in $references; do
    if is_project "$reference"; then
      build "$reference"
      [ -f "$out/$reference.pe" ] || continue
    fi
    path=$(locate "$reference").dll
    [ -f "$path" ] || path=${path%.dll}.exe
    [ -f "$path" ] || die "${path%.exe}.dll is missing"
    flags+=("-r:$path")
    hints+=(-loadhints "$reference" "$path")
    inputs+=("$path")
  done
  case $folder in
    # Nullable annotations embed attributes, which can hide the tests from the launcher.
    tests/portable/*) mkdir -p "$out/${name%/*}" ;;
    tests/footprint) flags+=(-nullable:annotations -main:NanoResolver.Emulator.BenchEntry) ;;
    *) flags+=(-nullable:enable) ;;
  esac
  [ -z "$(project_files "$name.nuspec")" ] || flags+=("-doc:$out/$name.xml")

  local target=$out/$name.dll stamp log
  [ "$kind" = library ] || target=$out/$name.exe
  stamp="$csc ${mdp[*]} $(cksum "${BASH_SOURCE[0]}" "${sources[@]}" "${inputs[@]}")"
  if [ -f "$out/$name.pe" ] && [ "$stamp" = "$(cat "$out/$name.stamp" 2>/dev/null)" ]; then return; fi

  rm -f "$out/$name".{pe,pdbx,stamp}
  # As in MSBuild, a package may have been built against another patch of its dependencies (CS1701, CS1702).
  dotnet "$csc" -nologo -noconfig -nostdlib -langversion:10 -optimize+ -deterministic -debug:portable -warnaserror+ -nowarn:1701,1702 \
    -runtimemetadataversion:v4.0.30319 -define:NANOFRAMEWORK_1_0 "-target:$kind" "-out:$target" \
    "${flags[@]}" "${sources[@]}" >&2 || die "$name does not compile for nanoFramework"
  # The processor can fail and still exit with 0. It writes the .pdbx last.
  if ! log=$("${mdp[@]}" "${hints[@]}" -parse "$target" -compile "$out/$name.pe" false 2>&1) || [ ! -s "$out/$name.pdbx" ]; then
    rm -f "$out/$name.pe"
    die "the metadata processor could not convert $name:"$'\n'"$log"
  fi
  echo "$stamp" >"$out/$name.stamp"
}

# number_at FILE OFFSET BYTES
number_at() {
  echo $(($(od -An -j "$2" -N "$3" -t "u$3" "$1")))
}

# The names in a .pe's table of assembly references (CLR_RECORD_ASSEMBLY in nanoCLR_Types.h).
references_of() {
  local tables=40 record=12 at end strings name
  at=$(number_at "$1" $tables 4)
  end=$(number_at "$1" $((tables + 4)) 4)
  strings=$(number_at "$1" $((tables + 11 * 4)) 4)
  for (( ; at + record <= end; at += record)); do
    name=$(number_at "$1" "$at" 2)
    if [ "$name" -ge $((0xF000)) ]; then
      built_in_name "$name"
    else
      dd if="$1" bs=1 skip=$((strings + name)) count=128 2>/dev/null | LC_ALL=C tr '\0' '\n' | LC_ALL=C sed -n 1p
    fi
  done
}

# Some names, such as mscorlib and System.Threading, are numbers in a table inside nanoCLR.
# The assembly that is meant has the same number as its own name.
built_in_name() {
  local file own_name=36
  while IFS= read -r file; do
    if [ "$(number_at "$file" $own_name 2)" -eq "$1" ]; then
      basename "$file" .pe
      return
    fi
  done < <(grep -E '/(mscorlib|System\.[^/]*)\.pe$' <<<"$package_files")
  # No file has this name, so the search for it stops the run.
  echo "built-in-assembly-$1"
}

# Sets `needed` to the .pe files that these assemblies use, each after those that it uses itself.
collect() {
  needed=()
  local seen=' ' name
  for name in mscorlib "$@"; do collect_one "$name"; done
}

collect_one() {
  local file reference
  case $seen in *" $1 "*) return ;; esac
  seen+="$1 "
  file=$(locate "$1").pe
  for reference in $(references_of "$file"); do collect_one "$reference"; done
  needed+=("$file")
}

# What nanoff deploys: the .pe files end to end, each padded to a multiple of four bytes.
make_image() {
  local file
  collect "$1"
  for file in "${needed[@]}"; do
    cat "$file"
    dd if=/dev/zero bs=1 count=$((-$(size_of "$file") & 3)) 2>/dev/null
  done >"$out/$1.bin"
}
