# shellcheck shell=bash
# How the build scripts find projects, folders and commands.

# project_files NAME: the files that match, below the current folder and outside what a build leaves.
# So a new device project needs no entry in any script.
project_files() {
  find . \( -name '.?*' -o -name artifacts -o -name packages -o -name bin -o -name obj \) -prune -o -name "$1" -print |
    cut -c 3- | LC_ALL=C sort
}

# Git Bash must hand Windows programs a drive-letter path.
absolute() {
  (cd "$1" && { pwd -W 2>/dev/null || pwd; })
}

# Splits a command into `words`. A path with spaces stays whole; relative paths survive a cd.
split_command() {
  local i
  if [ -f "$1" ]; then words=("$1"); else read -r -a words <<<"$1"; fi
  for i in "${!words[@]}"; do
    if [ -f "${words[i]}" ]; then words[i]=$(absolute "$(dirname "${words[i]}")")/$(basename "${words[i]}"); fi
  done
  command -v "${words[0]:-}" >/dev/null
}
