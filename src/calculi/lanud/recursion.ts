// The shape that Definition 4.1 asks of a `rec`.
import { fail } from "../../syntax/problem.ts";
import { ensureDistinct } from "../shared/bindings.ts";
import { wordsOf, type PatternTree } from "../shared/typed-grammar.ts";
import type { Clause, Tree } from "./tree.ts";

const isVariable = ({ kind }: PatternTree): boolean => kind === "variable";

const CASES: readonly (readonly [string, string, (pattern: PatternTree) => boolean])[] = [
  ["V", "V x", isVariable],
  [
    "A",
    "A (y, z)",
    (pair) => pair.kind === "tuple" && pair.parts.length === 2 && pair.parts.every(isVariable),
  ],
  ["L", "L ⟨a⟩y", (bound) => bound.kind === "abstraction" && isVariable(bound.body)],
];

/** The clauses for `V`, `A` and `L`, in that order. */
export function clausesOf({ name, clauses }: Tree & { kind: "rec" }): Clause[] {
  return CASES.map(([tag, example, fits]) => {
    const advice = `Write one clause \`| ${name.text} (${example}) = …\`.`;
    const [clause, second] = clauses.filter((each) => each.tag.text === tag);
    if (clause === undefined)
      fail("bad-recursion", `\`${name.text}\` has no clause for \`${tag}\``, name, advice);
    if (second !== undefined)
      fail("bad-recursion", `this is a second clause for \`${tag}\``, second.tag, advice);
    if (clause.recursor.text !== name.text)
      fail("bad-recursion", `this clause does not define \`${name.text}\``, clause.recursor, advice);
    if (!fits(clause.pattern))
      fail("bad-recursion", `this pattern does not fit \`${tag}\``, clause.pattern, advice);
    ensureDistinct([name, ...wordsOf(clause.pattern)], "this clause");
    return clause;
  });
}
