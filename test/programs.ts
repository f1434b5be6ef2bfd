// The outside programs that some tests need. test/setup.sh installs them all on Debian.
import { statSync } from "node:fs";
import { delimiter, join } from "node:path";

/** How to get each. */
export const PROGRAMS = {
  bash: "apt-get install bash",
  chromium: "apt-get install chromium",
  "code-server": "micromamba create -p ./node_modules/.cache/code-server -c conda-forge code-server",
  coqc: "apt-get install coq",
  "firefox-esr": "apt-get install firefox-esr",
  git: "apt-get install git",
  make: "apt-get install make",
  mkfifo: "apt-get install coreutils",
  npm: "it comes with Node, from nodejs.org",
  nvim: "apt-get install neovim",
  "other-node": "micromamba create -p ./node_modules/.cache/other-node -c conda-forge nodejs=20.19.6",
  pdflatex: "apt-get install texlive-science",
  tmux: "apt-get install tmux",
};

export type Program = keyof typeof PROGRAMS;

/** An environment variable of the name in capitals, such as CHROMIUM, may give the path of one of these. */
const OVERRIDABLE: Program[] = ["chromium"];

/** Where test/setup.sh puts a program from conda-forge. */
const cached = (program: Program) =>
  join(import.meta.dirname, "..", "node_modules", ".cache", program, "bin");

function isFile(path: string) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function pathOf(program: Program): string | undefined {
  // A release of Node 20 other than the one that runs the tests, so not one on the PATH.
  if (program === "other-node") return [join(cached(program), "node")].find(isFile);
  const named = OVERRIDABLE.includes(program) ? process.env[program.toUpperCase()] : undefined;
  const folders = [
    ...(program === "code-server" ? [cached(program)] : []),
    ...(process.env.PATH ?? "").split(delimiter),
  ];
  const onPath = (name: string) =>
    folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]);
  return (named ? [named, ...onPath(named)] : onPath(program)).find(isFile);
}
