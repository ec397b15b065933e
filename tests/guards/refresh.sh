#!/usr/bin/env bash
# Rewrites the lists that follow the code: the sources in each .nfproj, the public API baselines and,
# when NANO_PACKAGES is set, the list of framework members. Review the result with git diff.
set -euo pipefail
REFRESH_GUARDS=1 dotnet test "$(dirname "$0")" --filter TestCategory=Refresh
