// `check --jobs`, on a project of many files and on a small one.
import { availableParallelism } from "node:os";
import { FAMILIES } from "../auto/first-order/families.ts";
import { figure, median, memoryOfNuproof, note, scratchFile, table, timeNuproof } from "./measure.ts";

const FILES = 200;

function script(index: number): string {
  const theorems = Object.entries(FAMILIES).flatMap(([family, judgement]) =>
    [8, 12, 16].map((size) => `theorem ${family}${size} : ${judgement(size + (index % 3))} by auto\n`),
  );
  return `import "std/privacy"\n${theorems.join("")}`;
}

const large = Array.from({ length: FILES }, (_, index) => scratchFile(`part${index}.nup`, script(index)));
const small = ["a", "b"].map((name) => scratchFile(`${name}.nup`, `theorem ${name} : true ≡ true by refl\n`));

const row = table("Jobs", [
  "Project",
  "Seconds, 1 job",
  "Seconds, 2 jobs",
  "Speed-up",
  "Aim",
  "MB, 1 job",
  "MB, 2 jobs",
]);
for (const [name, files, runs, aim] of [
  [`${FILES} files`, large, 3, "1.6"],
  ["2 files of one theorem", small, 21, "1"],
] as const) {
  const commands = ["1", "2"].map((jobs) => ["check", "--jobs", jobs, ...files]);
  // In turns, so that a change in the machine's load falls on both.
  const times = Array.from({ length: runs }, () => commands.map((command) => timeNuproof(command, 1)));
  const [one, two] = [0, 1].map((column) => median(times.map((pair) => pair[column])));
  row(name, one, two, figure(one / two), aim, ...commands.map((command) => memoryOfNuproof(command)));
}
note(
  `Each of the ${FILES} files proves 15 first-order equivalences by \`auto\`. There are ${availableParallelism()} cores.`,
);
