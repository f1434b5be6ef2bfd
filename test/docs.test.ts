// The examples in the README and the manual are run as they are written.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as assert from "uvu/assert";
import { isOk } from "../src/report/report.ts";
import { TACTICS } from "../src/tactics/catalogue.ts";
import { STRUCTURE } from "../src/tactics/engine/grammar.ts";
import { suite } from "./harness.ts";
import { accepts, BIN, check, ROOT, standardFiles } from "./scripts.ts";

const test = suite("the manual");
const read = (page: string) => readFileSync(join(ROOT, page), "utf8");
const docs = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" });
const PAGES = ["README.md", ...docs.filter((file) => file.endsWith(".md")).map((file) => join("docs", file))];

/** A line `…` stands for any lines. */
function assertOutput(actual: string, expected: string) {
  const lines = expected.split("\n").filter((line, index, all) => line !== "" || index < all.length - 1);
  const pattern = lines.map((line) =>
    line === "…" ? "(?:.*\n)*" : `${line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}\n`,
  );
  if (!new RegExp(`^${pattern.join("")}$`).test(actual)) assert.fixture(actual, expected);
}

function runSession(session: string) {
  for (const exchange of session.split(/^\$ /m).slice(1)) {
    const [command, ...expected] = exchange.split("\n");
    const script = `nuproof() { "$NODE" "$BIN" "$@"; }; { ${command}\n} 2>&1`;
    const env = { ...process.env, NODE: process.execPath, BIN, FORCE_COLOR: "0" };
    assertOutput(
      spawnSync("bash", ["-c", script], { cwd: ROOT, env, encoding: "utf8" }).stdout,
      expected.join("\n"),
    );
  }
}

/** Each `console.log` is followed by a comment with what it prints. */
function runProgram(program: string) {
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    cwd: ROOT,
    input: program,
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: "0" },
  });
  assert.is(stdout + stderr, [...program.matchAll(/; \/\/ (.*)/g)].map(([, line]) => `${line}\n`).join(""));
}

const RUNNERS: Record<string, (body: string) => unknown> = {
  nup: (body) => accepts(body),
  "nup fails": async (body) => assert.not.ok(isOk(await check(body))),
  console: runSession,
  js: runProgram,
};

function linksOf(page: string) {
  const prose = read(page)
    .replace(/^```[^]*?^```$/gm, "")
    .replace(/`[^`]*`/g, "");
  return [...prose.matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => {
    const [file, anchor] = link.split("#");
    return { link, anchor, target: file === "" ? page : join(dirname(page), file) };
  });
}

const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

for (const page of PAGES) {
  const text = read(page);
  for (const { 1: kind, 2: body, index } of text.matchAll(/^```(.*)\n([^]*?)^```$/gm)) {
    if (kind in RUNNERS)
      test(`${page}:${text.slice(0, index).split("\n").length}`, () => RUNNERS[kind](body), {
        needs: kind === "console" ? ["bash"] : [],
      });
  }
  test(`the links of ${page}`, () => {
    for (const { link, anchor, target } of linksOf(page)) {
      assert.ok(existsSync(join(ROOT, target)), link);
      if (anchor !== undefined) assert.ok(anchorsOf(target).includes(anchor), link);
    }
    if (page !== "README.md")
      assert.ok(
        PAGES.some((other) => other !== page && linksOf(other).some(({ target }) => target === page)),
        "no page links here",
      );
  });
}

test("every tactic and every module of the library is in the manual", () => {
  for (const { name } of [...TACTICS, ...STRUCTURE])
    assert.match(read("docs/reference/tactics.md"), new RegExp(`\`${name}[\` ]`));
  for (const file of standardFiles().keys())
    assert.match(read("docs/reference/library.md"), `\`${file.replace(".nup", "")}\``);
});

test.run();
