# shellcheck shell=bash
# How the build scripts find the device projects, so that a new one needs no entry in any of them.

# project_files NAME: the files that match, below the current folder and outside what a build leaves.
project_files() {
  find . \( -name '.?*' -o -name artifacts -o -name packages -o -name bin -o -name obj \) -prune -o -name "$1" -print |
    cut -c 3- | LC_ALL=C sort
}
