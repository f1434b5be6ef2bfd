// The manual's examples of tactics come from the catalogue. Run this file to write them again.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tacticsOf } from "../../src/editor/completion.ts";
import { NU_CALCULUS } from "../../src/script/nu.ts";
import { exampleOf } from "../../src/tactics/examples.ts";

export const PAGE = join(import.meta.dirname, "../../docs/reference/tactics.md");
const MARK = "<!-- The rest is written by `node --import tsx test/tactics/manual.ts`. -->";

export function withExamples(page: string) {
  const sections = tacticsOf(NU_CALCULUS)
    .map(({ name }) => name)
    .sort()
    .map((name) => `### \`${name}\`\n\n\`\`\`text\n${exampleOf(name).join("\n")}\n\`\`\`\n`);
  return `${page.split(MARK)[0]}${MARK}\n\n${sections.join("\n")}`;
}

if (process.argv[1] === import.meta.filename) writeFileSync(PAGE, withExamples(readFileSync(PAGE, "utf8")));
