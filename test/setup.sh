#!/usr/bin/env bash
# Installs what the tests need, and builds. The site is tested in a real browser, the language server in a real
# editor, the REPL in a real terminal, and the metatheory by Coq.
set -euo pipefail
cd "$(dirname "$0")/.."

programs=("${CHROMIUM:-chromium}" nvim tmux git coqc make)
packages=(chromium neovim tmux git coq make fonts-dejavu-core)

if [ "$(command -v "${programs[@]}" | wc -l)" -ne "${#programs[@]}" ]; then
  if ! command -v apt-get >/dev/null; then
    echo "The tests need these programs: ${programs[*]}. Install them, and run this again." >&2
    exit 1
  fi
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update
  "${as_root[@]}" apt-get install -y --no-install-recommends "${packages[@]}"
fi

npm ci
