#!/usr/bin/env bash
# Installs what the tests need, and builds. The site is tested in a real browser, the language server in a real
# editor, and the REPL in a real terminal.
set -euo pipefail
cd "$(dirname "$0")/.."

if [ "$(command -v "${CHROMIUM:-chromium}" nvim tmux git | wc -l)" -ne 4 ]; then
  if ! command -v apt-get >/dev/null; then
    echo "The tests need chromium (or its path in CHROMIUM), nvim, tmux and git. Install them, and run this again." >&2
    exit 1
  fi
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update
  "${as_root[@]}" apt-get install -y --no-install-recommends chromium neovim tmux git fonts-dejavu-core
fi

npm ci
