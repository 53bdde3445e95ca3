#!/usr/bin/env bash
# Installs Wine on Debian if it is missing, and runs the Windows checks.
set -euo pipefail

if ! command -v wine >/dev/null; then
  sudo=$([ "$(id -u)" = 0 ] || echo sudo)
  $sudo apt-get update -qq
  $sudo apt-get install -y -qq --no-install-recommends wine wine64 >/dev/null
fi
mocha --timeout 300s spec/compat/windows.wine.ts
