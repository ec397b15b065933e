#!/usr/bin/env bash
# Installs the servers and tools that the checks use. The tests start their own servers, so no service may
# start, and nothing may change how this machine resolves names.
set -euo pipefail

missing=()
for package in dnsmasq-base unbound avahi-daemon avahi-utils dbus iproute2 git shellcheck tmux xmlstarlet; do
  [ "$(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0
if [ "$(id -u)" -ne 0 ]; then
  echo "Run this as root, or install: ${missing[*]}" >&2
  exit 1
fi

# Debian's packages ask this program before they start a service. 101 means no.
policy=/usr/sbin/policy-rc.d
[ ! -e $policy ] || mv $policy $policy.kept
trap 'rm -f $policy; [ ! -e $policy.kept ] || mv $policy.kept $policy' EXIT
printf '#!/bin/sh\nexit 101\n' >$policy
chmod +x $policy

export DEBIAN_FRONTEND=noninteractive
apt-get update -qq
# avahi-daemon recommends libnss-mdns, which would edit /etc/nsswitch.conf.
apt-get install -qq --yes --no-install-recommends "${missing[@]}"

# Nor may they start at the next boot.
if [ -d /run/systemd/system ]; then
  for package in "${missing[@]}"; do
    case $package in
      unbound) systemctl disable unbound.service unbound-resolvconf.service ;;
      avahi-daemon) systemctl disable avahi-daemon.service avahi-daemon.socket ;;
    esac
  done
fi
