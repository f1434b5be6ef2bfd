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
  pdflatex: "apt-get install texlive-science",
  tmux: "apt-get install tmux",
};

export type Program = keyof typeof PROGRAMS;

/** An environment variable of the name in capitals, such as CHROMIUM, may give the path of one of these. */
const OVERRIDABLE: Program[] = ["chromium"];

/** Debian has no code-server, so test/setup.sh puts it here. */
const CODE_SERVER = join(import.meta.dirname, "..", "node_modules", ".cache", "code-server", "bin");

function isFile(path: string) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function pathOf(program: Program): string | undefined {
  const named = OVERRIDABLE.includes(program) ? process.env[program.toUpperCase()] : undefined;
  const folders = [
    ...(program === "code-server" ? [CODE_SERVER] : []),
    ...(process.env.PATH ?? "").split(delimiter),
  ];
  const onPath = (name: string) =>
    folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]);
  return (named ? [named, ...onPath(named)] : onPath(program)).find(isFile);
}
