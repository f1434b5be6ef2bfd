import * as assert from "uvu/assert";
import {
  MAX_DECLARATION_LENGTH,
  MAX_DECLARATIONS,
  splitDeclarations,
} from "../../src/syntax/declarations.ts";
import { NU_LEXER } from "../../src/syntax/grammar.ts";
import { suite } from "../harness.ts";
import { folderWith, nuproof } from "../scripts.ts";
import { doubling, TERMS, tower } from "./nesting.ts";
import { checked, holds } from "./running.ts";

const test = suite("past a limit");

const nodeArgs = ["--max-old-space-size=1024"];
const MILLION = 1_000_000;
const PARENTHESES = TERMS.parentheses(MILLION, "true");

/** Checks `text` between two true theorems, and gives the rows between those. */
function refused(text: string) {
  const cwd = folderWith({ "a.nup": `${holds("before")}${text}\n${holds("after")}` });
  const { status, rows, places, messages } = checked([], { cwd, nodeArgs });
  assert.equal([status, rows.at(0), rows.at(-1)], [1, "before proved", "after proved"]);
  return { rows: rows.slice(1, -1), codes: places.map((place) => place.split(" ")[1]), messages };
}

test("a million parentheses, a long chain and a long declaration", () => {
  const terms = [PARENTHESES, TERMS.lambda(20_000, "true"), `true${" ".repeat(MAX_DECLARATION_LENGTH)}`];
  const { rows, codes, messages } = refused(
    terms.map((term, n) => `theorem t${n} : ${term} ≡ true by refl`).join("\n"),
  );
  assert.equal(
    [rows, codes],
    [
      ["t0 failed", "t1 failed", "t2 failed"],
      ["limit", "limit", "limit"],
    ],
  );
  assert.match(
    messages,
    /nested more than [\d,]+ levels[^]*nested more than 10,000[^]*longer than 8,000,000/,
  );
});

test("a tower of numerals is no verdict under any tactic", () => {
  const claims = ["≈ true by eval", "≈ true by simp", "≈ true by auto", "≉ false by context λb:o. b"];
  const { codes } = refused(claims.map((claim, n) => `theorem t${n} : ${tower(6)} ${claim}`).join("\n"));
  assert.equal(
    codes.map((code) => code === "limit" || code === "unknown"),
    claims.map(() => true),
  );
});

test("definitions that double forty times", () => {
  const { rows, codes } = refused(
    `${doubling(40)}theorem far : d40 ≡ true by eval\ntheorem near : d8 ≡ true by eval`,
  );
  assert.equal([rows, codes[0]], [["far blocked", "near proved"], "limit"]);
});

test("a million tiny errors", () => {
  const { codes, messages } = refused("def\n".repeat(MILLION));
  assert.is(codes.at(-1), "limit");
  assert.match(messages, /more problems in this file/);
  assert.ok(refused("-- \u202E\n".repeat(MILLION)).codes.every((code) => code === "stray-character"));
});

test("theorems past the limit for a file are refused, not skipped", () => {
  const { stretches, problems } = splitDeclarations("theorem\n".repeat(MAX_DECLARATIONS + 2), NU_LEXER, []);
  assert.equal([stretches.length, problems.map(({ code }) => code)], [MAX_DECLARATIONS, ["limit"]]);
});

test("the other commands give no verdict either", () => {
  const cwd = folderWith({
    "a.nup": `${doubling(40)}theorem deep : ${PARENTHESES} ≡ true by refl\ntheorem high : ${tower(6)} ≈ true by eval`,
  });
  const calls: [string[], string, number[]][] = [
    [["eval", "-"], PARENTHESES, [2]],
    [["eval", "-"], tower(6), [2, 3]],
    [["decide", "-"], `${PARENTHESES} ≈ true`, [2, 3]],
    [["decide", "-"], `${tower(6)} ≈ true`, [3]],
    [["export", "a.nup", "-o", "a.cert"], "", [1]],
    [["doc", "a.nup", "-o", "site"], "", [1]],
  ];
  for (const [args, input, statuses] of calls) {
    const { status, stdout, stderr } = nuproof(args, { cwd, input, nodeArgs });
    assert.ok(statuses.includes(status!), `${args.join(" ")} gave ${status}: ${stderr}`);
    assert.match(stdout + stderr, /limit|unknown/);
  }
});

test.run();
