// Helpers for testing the calculi that search.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { CALCULI } from "../../src/calculi/index.ts";
import { LIMITS, metered } from "../../src/kernel/index.ts";
import { checkDeclaration } from "../../src/script/declare.ts";
import { memoryHost } from "../../src/script/host.ts";
import { Workspace } from "../../src/script/workspace.ts";
import { accepts, ROOT } from "../scripts.ts";

/** The scripts in proofs/calculi/<calculus>, by file name. */
export function examples(calculus: string) {
  const folder = join(ROOT, "proofs", "calculi", calculus);
  return Object.fromEntries(
    readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), "utf8")]),
  );
}

/** Checks the examples, and again with the statements that were reported for them. Gives their number. */
export async function checkExamples(calculus: string) {
  const files = examples(calculus);
  let total = 0;
  for (const text of Object.values(files)) {
    const { theorems } = await accepts(text, {}, files);
    const again = theorems.map(({ statement }, index) => `theorem again${index} : ${statement}`);
    await accepts([text, ...again].join("\n"), {}, files);
    total += theorems.length;
  }
  return total;
}

/** A script, which may import the examples, after which to try declarations and terms one at a time. */
export async function after(calculus: string, prelude: string, budget?: number) {
  const files = new Map(
    Object.entries({ ...examples(calculus), "main.nup": `calculus ${calculus}\n${prelude}` }),
  );
  const workspace = new Workspace(memoryHost(files), { calculi: CALCULI });
  const module = await workspace.load("main.nup");
  const problems = [...module.problems, ...module.declarations.flatMap(({ outcome }) => outcome.problems)];
  assert.equal(
    problems.map(({ message }) => message),
    [],
  );
  const scope = () => Object.assign(workspace.scopeAfter(module), { settings: { budget } });
  const declare = (text: string) =>
    checkDeclaration(text, module.calculus, module.environment, [], { budget });
  const tell = (text: string) =>
    declare(text)
      .problems.map((each) => [each.message, ...each.notes].join("\n"))
      .join();
  /** "proved", or the code of the problem. */
  const verdict = (claim: string) => declare(`theorem t : ${claim}`).problems[0]?.code ?? "proved";
  return {
    declare,
    verdict,
    evaluate: (text: string) => metered(LIMITS.work, () => module.calculus.evaluate(text, scope())),
    trace: (text: string) => metered(LIMITS.work, () => module.calculus.trace!(text, scope())),
    typeOf: (text: string) => module.calculus.typeOf(text, scope()),
    holds(...claims: string[]) {
      for (const claim of claims)
        if (verdict(claim) !== "proved")
          assert.unreachable(`${claim.slice(0, 300)}\n${tell(`theorem t : ${claim}`)}`);
    },
    gives(code: string, ...claims: string[]) {
      for (const claim of claims)
        assert.is(verdict(claim), code, `${claim.slice(0, 300)} gives ${verdict(claim)}`);
    },
    /** The declaration has a problem with this code, at this piece of its text, that says this. */
    refuses(text: string, code: string, place: string, says: RegExp) {
      const [problem] = declare(text).problems;
      assert.equal(
        [problem?.code, problem && text.slice(problem.at.start, problem.at.end)],
        [code, place],
        text,
      );
      assert.match(tell(text), says);
    },
  };
}

export function seeded(seed: number) {
  let state = seed;
  const below = (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  return { below, pick: <T>(items: readonly T[]) => items[below(items.length)] };
}

export function nest(depth: number, open: string, inner: string, close = "") {
  return open.repeat(depth) + inner + close.repeat(depth);
}

export function range(length: number) {
  return Array.from({ length }, (_, index) => index);
}
