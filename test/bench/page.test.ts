import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { ROOT } from "../scripts.ts";
import { withTables } from "./page.ts";

const test = suite("the page of benchmarks");

test("a printed table replaces the one under its heading, and the prose stays", () => {
  const page = (cell: string) =>
    `# All\n\n## One\n\n| a |\n\n### Two\n\nHow.\n\n| ${cell} |\n| c |\n\nWhy.\n`;
  assert.is(withTables(page("b"), "\n## Two\n\n| $& |\n| c |\n\nA note.\n"), page("$&"));
  assert.throws(() => withTables(page("b"), "## Three\n\n| b |\n"), /Three/);
});

test("the page has just the tables that the benchmarks print", () => {
  const printed = readdirSync(import.meta.dirname)
    .filter((file) => file.endsWith(".bench.ts"))
    .flatMap((file) => [
      ...readFileSync(join(import.meta.dirname, file), "utf8").matchAll(/\btable\(\s*"(.+?)"/g),
    ])
    .map(([, title]) => title);
  const shown = readFileSync(join(ROOT, "docs/internals/benchmarks.md"), "utf8")
    .split(/^#+ /m)
    .filter((section) => /^\|/m.test(section))
    .map((section) => section.split("\n")[0]);
  assert.equal(shown.sort(), printed.sort());
});

test.run();
