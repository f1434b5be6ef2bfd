// `check --jobs`, on a project of many files and on a small one.
import { FAMILIES } from "../auto/first-order/families.ts";
import { figure, median, scratchFile, table, timeNuproof } from "./measure.ts";

const FILES = 200;

/** Each file proves every family at each of these sizes. */
function project(sizes: number[]): string[] {
  return Array.from({ length: FILES }, (_, index) => {
    const theorems = Object.entries(FAMILIES).flatMap(([family, judgement]) =>
      sizes.map((size) => `theorem ${family}${size} : ${judgement(size + (index % 3))} by auto\n`),
    );
    return scratchFile(`part${sizes.length}-${index}.nup`, `import "std/privacy"\n${theorems.join("")}`);
  });
}

const small = ["a", "b"].map((name) => scratchFile(`${name}.nup`, `theorem ${name} : true ≡ true by refl\n`));

const row = table("Jobs", ["Project", "Seconds, 1 job", "Seconds, 2 jobs", "Speed-up"]);
for (const [name, files, runs] of [
  [`${FILES} files of 30 theorems`, project([8, 12, 16, 20, 24, 28]), 1],
  [`${FILES} files of 15 theorems`, project([8, 12, 16]), 3],
  ["2 files of one theorem", small, 21],
] as const) {
  const commands = ["1", "2"].map((jobs) => ["check", "--jobs", jobs, ...files]);
  // In turns, so that a change in the machine's load falls on both.
  const times = Array.from({ length: runs }, () => commands.map((command) => timeNuproof(command, 1)));
  const [one, two] = [0, 1].map((column) => median(times.map((pair) => pair[column])));
  row(name, one, two, figure(one / two));
}
