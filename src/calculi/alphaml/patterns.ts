// Patterns, which are sugar for projections and for a `case` on one constructor at a time.
import { count, fail, type Range, type Word } from "../../syntax/problem.ts";
import { ensureDistinct } from "../shared/bindings.ts";
import { abridged } from "../shared/claims.ts";
import { nth } from "../shared/list.ts";
import { compileCases, type Pattern } from "../shared/patterns.ts";
import { partsAs } from "../shared/types.ts";
import { local, operation, type Binder, type Code } from "./terms.ts";
import type { PatternTree, TypeTree } from "./tree.ts";
import { briefType, dataSortOf, hole, type Constructor, type Former, type Type } from "./types.ts";

export type Checked = Pattern<Constructor | "tuple", Binder>;

export interface Checker {
  bind(word: Word, type: Type): Binder;
  /** With `isNeeded`, a word that is no constructor is an error. */
  constructorNamed(word: Word, isNeeded: boolean): Constructor | undefined;
  type(written: TypeTree): Type;
  expect(found: Type, needed: Type, at: Range): void;
}

const ANYTHING: Checked = { parts: [] };

/** Brings its variables into scope. If the outermost constructor does not fit, `subject` is to blame. */
export function readPattern(whole: PatternTree, matched: Type, checker: Checker, subject?: Range): Checked {
  const words: Word[] = [];

  function read(tree: PatternTree, type: Type): Checked {
    if (tree.kind === "typed") {
      checker.expect(type, checker.type(tree.type), tree);
      return read(tree.inner, type);
    }
    if (tree.kind === "word") {
      const { head, argument } = tree;
      const form = checker.constructorNamed(head, argument !== undefined || tree.isConstructor === true);
      if (form === undefined) {
        words.push(head);
        return head.text === "_" ? ANYTHING : { parts: [], variable: checker.bind(head, type) };
      }
      checker.expect(type, form.result, (tree === whole ? subject : undefined) ?? head);
      return { form, parts: [argument === undefined ? ANYTHING : read(argument, form.argument)] };
    }
    const types =
      partsAs<Former>(type, "*", tree.parts.length) ??
      fail(
        "type-mismatch",
        `this pattern has ${count(tree.parts.length, "component")}, but its value has type \`${briefType(type)}\``,
        tree,
        "Give it one variable for each component.",
      );
    const parts = tree.parts.map((part, index) => read(part, nth(types, index)));
    return parts.length === 0 ? ANYTHING : { form: "tuple", parts };
  }

  const checked = read(whole, matched);
  ensureDistinct(words, "this pattern");
  return checked;
}

/** A pattern's own variable holds its part of the value, which saves a `let`. */
function placeFor(pattern: Checked | undefined, type = hole()): Binder {
  return pattern?.variable ?? { label: "_", type };
}

/** The code that takes the first branch that fits the value of `binder`, and a branch that is never taken. */
export function casesOf(
  patterns: readonly Checked[],
  bodies: readonly Code[],
  matched: Type,
  at: Range,
): { binder: Binder; code: Code; unused: number | undefined } {
  const whole = placeFor(
    patterns.find(({ variable }) => variable !== undefined),
    matched,
  );
  const binding = (binder: Binder, value: Code, body: Code): Code =>
    operation({ kind: "let", binder, body }, value);
  const cases = compileCases<Constructor | "tuple", Binder, Binder, Code>(whole, patterns, {
    inspect(place, form, next, partsUnder) {
      if (form === "tuple") {
        const parts = partsUnder(form).map((part) => placeFor(part));
        return parts.reduceRight(
          (body, part, index) => binding(part, operation({ kind: "project", index }, local(place)), body),
          next(form, parts),
        );
      }
      const branches = (dataSortOf(form.result)?.constructors ?? []).map((each) => {
        const binder = placeFor(partsUnder(each)[0]);
        return [each, { binder, body: next(each, [binder]) }] as const;
      });
      return operation({ kind: "case", branches: new Map(branches) }, local(place));
    },
    take: (branch, bound) =>
      bound.reduce(
        (body, [variable, place]) => (variable === place ? body : binding(variable, local(place), body)),
        nth(bodies, branch),
      ),
    show(form, parts) {
      if (form === "tuple") return `(${parts.join(", ")})`;
      const [argument = "_"] = parts;
      if (form.bare || argument === "_") return form.bare ? form.name : `${form.name} _`;
      return `${form.name} ${/^[^(].* /.test(argument) ? `(${argument})` : argument}`;
    },
    missing: (example) =>
      fail(
        "missing-case",
        `there is no branch for \`${abridged(example)}\``,
        at,
        "A `case` needs one for every value. Add it, or end with `| _ ⇒ e`.",
      ),
  });
  return { binder: whole, ...cases };
}
