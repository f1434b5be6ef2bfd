// Tuple patterns, which are sugar for projections.
import { count, fail, type Range, type Word } from "../../syntax/problem.ts";
import { ensureDistinct } from "../shared/bindings.ts";
import { nth } from "../shared/list.ts";
import { partsAs } from "../shared/types.ts";
import { local, operation, type Binder, type Code } from "./terms.ts";
import type { PatternTree, TypeTree } from "./tree.ts";
import { briefType, type Former, type Type } from "./types.ts";

interface Checker {
  bind(word: Word, type: Type): Binder;
  expect(type: Type, written: TypeTree, at: Range): void;
}

/** Gives the variable for the whole value, and what to put around a body so that the others have theirs. */
export function readPattern(
  pattern: PatternTree | undefined,
  matched: Type,
  checker: Checker,
): { binder: Binder; around: (body: Code) => Code } {
  const words: Word[] = [];
  const lets: [Binder, Code][] = [];

  function read(tree: PatternTree | undefined, type: Type): Binder {
    if (tree?.kind === "typed") {
      checker.expect(type, tree.type, tree);
      return read(tree.inner, type);
    }
    const whole = { label: "_", type };
    if (tree === undefined) return whole;
    if (tree.kind === "variable") {
      words.push(tree);
      return tree.text === "_" ? whole : checker.bind(tree, type);
    }
    const parts =
      partsAs<Former>(type, "*", tree.parts.length) ??
      fail(
        "type-mismatch",
        `this pattern has ${count(tree.parts.length, "component")}, but its value has type \`${briefType(type)}\``,
        tree,
        "Give it one variable for each component.",
      );
    for (const [index, part] of tree.parts.entries()) {
      const binder = read(part, nth(parts, index));
      lets.push([binder, operation({ kind: "project", index }, local(whole))]);
    }
    return whole;
  }

  const whole = read(pattern, matched);
  ensureDistinct(words, "this pattern");
  return {
    binder: whole,
    around: (inner) =>
      lets.reduce((body, [binder, part]) => operation({ kind: "let", binder, body }, part), inner),
  };
}
