// Capture-avoiding substitution in λανδ and Mini-FreshML, on λ-terms of 1,000 and 10,000 nodes.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "../calculi/direct.ts";
import { ROOT } from "../scripts.ts";
import { median, secondsFor, table } from "./measure.ts";

interface Notation {
  variable(name: string): string;
  application(fn: string, arg: string): string;
  abstraction(name: string, body: string): string;
}

/** A term of about `size` nodes with `free` in it. Its other variables refer to binders near and far. */
type Shape = (size: number, write: Notation, free: string) => string;

const SHAPES: Record<string, Shape> = {
  balanced(size, write, free) {
    let leaves = 0;
    const grow = (nodes: number, depth: number): string => {
      if (nodes === 1) return write.variable(++leaves % 3 === 0 ? free : `x${leaves % depth}`);
      if (nodes < 4) return write.abstraction(`x${depth}`, grow(nodes - 1, depth + 1));
      const half = Math.floor((nodes - 2) / 2);
      const body = write.application(grow(half, depth + 1), grow(nodes - 2 - half, depth + 1));
      return write.abstraction(`x${depth}`, body);
    };
    return grow(size, 0);
  },
  // Every binder is inside the one before. Seven nodes to a binder keep this within the limit on nesting.
  deep(size, write, free) {
    let term = write.variable(free);
    for (let depth = Math.floor(size / 7) - 1; depth >= 0; depth--) {
      const [near, far] = [depth, Math.floor(depth * ((depth * 0.618) % 1))].map((at) =>
        write.variable(`x${at}`),
      );
      const beside = write.application(write.application(near, far), write.variable(free));
      term = write.abstraction(`x${depth}`, write.application(beside, term));
    }
    return term;
  },
};

const read = (file: string) => readFileSync(join(ROOT, "proofs/calculi", file), "utf8");

const CALCULI = [
  {
    name: "lanud",
    ...(await after(read("lanud/recursion.nup"))),
    claim: (before: string, result: string) => `{a, b} ⊢ sub a (V b) (${before}) ≡ ${result}`,
    write: {
      variable: (name) => `V ${name}`,
      application: (fn, arg) => `A (${fn}, ${arg})`,
      abstraction: (name, body) => `L α${name}. ${body}`,
    } satisfies Notation,
  },
  {
    name: "freshml",
    ...(await after(
      read("freshml/atoms.nup") + read("freshml/lambda.nup").replace(/^(calculus|import) .*/gm, ""),
    )),
    claim: (before: string, result: string) => `{a, b} ⊢ sub a Var(b) (${before}) ≈ ${result}`,
    write: {
      variable: (name) => `Var ${name}`,
      application: (fn, arg) => `App(${fn}, ${arg})`,
      abstraction: (name, body) => `let ${name} = fresh in Lam(<<${name}>>${body})`,
    } satisfies Notation,
  },
];

const [SMALL, LARGE, ROUNDS] = [1_000, 10_000, 9];
const columns = ["Steps, 1,000", "Steps, 10,000", "Ratio", "ms, 1,000", "ms, 10,000", "Ratio"];
const row = table("Substitution in the companion calculi", ["Calculus", "Term", ...columns]);
for (const { name, claim, write, settle } of CALCULI) {
  for (const [title, shape] of Object.entries(SHAPES)) {
    const [small, large] = [SMALL, LARGE].map((size) =>
      claim(shape(size, write, "a"), shape(size, write, "b")),
    );
    const [fewer, more] = [small, large].map((text) => settle(text).steps);
    const rounds = Array.from({ length: ROUNDS }, () => [
      100 * secondsFor(() => Array.from({ length: 10 }, () => settle(small))),
      1000 * secondsFor(() => settle(large)),
    ]);
    const [quick, slow] = [0, 1].map((index) => median(rounds.map((round) => round[index])));
    row(name, title, fewer, more, more / fewer, quick, slow, slow / quick);
  }
}
