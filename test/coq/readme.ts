// What metatheory/README.md says is proved.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../scripts.ts";

export const METATHEORY = join(ROOT, "metatheory");
export const read = (file: string) => readFileSync(join(METATHEORY, file), "utf8");
export const captured = (text: string, pattern: RegExp) =>
  [...text.matchAll(pattern)].map((match) => match[1]);

/** The names in one column of the table in a section. */
function column(heading: string, index: number) {
  const section = read("README.md").split(`## ${heading}\n`)[1].split("\n## ")[0];
  const rows = section.split("\n").filter((line) => line.startsWith("|"));
  return rows.flatMap((row) => captured(row.split("|")[index + 1], /`(\w+)`/g));
}

const RULE_TABLE = "From the kernel's rules to their proofs";

export const LISTED_RULES = column(RULE_TABLE, 0);
export const CITED = [
  ...column("What is proved", 2),
  ...column("From the paper to the lemmas", 2),
  ...column(RULE_TABLE, 1),
];
