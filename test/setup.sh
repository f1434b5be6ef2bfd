#!/usr/bin/env bash
# Installs what the tests need, and builds. The site is tested in real browsers, the language server in real
# editors, the REPL in a real terminal, the metatheory by Coq, and exported LaTeX by pdflatex.
set -euo pipefail
cd "$(dirname "$0")/.."

programs=("${CHROMIUM:-chromium}" firefox-esr nvim tmux git coqc make pdflatex)
packages=(chromium firefox-esr neovim tmux git coq make texlive-science fonts-dejavu-core)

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

from_conda_forge() {
  micromamba create --yes --quiet --prefix "$PWD/node_modules/.cache/$1" --override-channels --channel conda-forge "$2"
}

# A release of Node 20 that did not build the package, to run it on. test/programs.ts looks here.
if command -v micromamba >/dev/null; then
  if [ "$(node --version)" = v20.19.6 ]; then other=20.20.2; else other=20.19.6; fi
  from_conda_forge other-node "nodejs=$other"
else
  echo "The test on a second release of Node will be skipped. To run it, install micromamba and run this again." >&2
fi

# VS Code as a local server, for the tests of the extension. Debian has none, and test/programs.ts looks here.
if command -v code-server >/dev/null; then
  :
elif command -v micromamba >/dev/null; then
  from_conda_forge code-server code-server=4.114
else
  echo "The tests of the VS Code extension will be skipped. To run them, put code-server on your PATH," \
    "or install micromamba as the manual of Mamba describes and run this again." >&2
fi
