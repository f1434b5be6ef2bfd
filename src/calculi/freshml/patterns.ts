// Patterns, which are sugar for the `let`s and `match`es that take a value apart.
import { fail, type Range, type Word } from "../../syntax/problem.ts";
import { ensureDistinct, type SlottedLocals } from "../shared/bindings.ts";
import { abridged } from "../shared/claims.ts";
import { nth } from "../shared/list.ts";
import { compileCases, type Pattern } from "../shared/patterns.ts";
import { expectType, unknownType, type Type } from "../shared/simple-types.ts";
import { wordsOf, type PatternTree, type TypeTree } from "../shared/typed-grammar.ts";
import { formed } from "../shared/types.ts";
import { expression, numbered, type Constructor, type Expression } from "./expressions.ts";
import { abstraction, NAME, tupleType } from "./types.ts";

export interface Variable {
  readonly word: Word;
  readonly type: Type;
}

export type Checked = Pattern<Constructor | "split" | "unbind", Variable>;

interface Reader {
  type(tree: TypeTree): Type;
  constructorNamed(word: Word): Constructor;
}

export function readPattern(whole: PatternTree, matched: Type, reader: Reader): Checked {
  ensureDistinct(wordsOf(whole), "this pattern");
  const read = (tree: PatternTree, type: Type): Checked => {
    switch (tree.kind) {
      case "variable":
        return { parts: [], variable: { word: tree.word, type } };
      case "typed":
        expectType(reader.type(tree.type), type, tree, "this pattern");
        return read(tree.body, type);
      case "tuple": {
        const types = tree.parts.map(() => unknownType());
        expectType(tupleType(types, tree), type, tree, "this pattern");
        const parts = tree.parts.map((part, index) => read(part, nth(types, index)));
        return parts.length === 0 ? { parts } : { form: "split", parts };
      }
      case "abstraction": {
        const body = unknownType();
        expectType(abstraction(body), type, tree, "this pattern");
        return {
          form: "unbind",
          parts: [{ parts: [], variable: { word: tree.name, type: NAME } }, read(tree.body, body)],
        };
      }
      case "constructor": {
        const form = reader.constructorNamed(tree.tag);
        const advice = "The branches name the constructors of the type that is matched.";
        expectType(formed(form.datatype), type, tree.tag, `what \`${form.name}\` makes`, advice);
        return { form, parts: [read(tree.body, form.argument)] };
      }
    }
  };
  return read(whole, matched);
}

export function labelFor(pattern: Checked | undefined): string {
  return pattern?.variable?.word.text ?? "y";
}

/** The level of a slot, or an expression that is taken apart at once. */
export type Place = number | Expression;

/** `body` gives the code of a branch whose variables are in these slots. */
export function casesOf(
  subject: Place,
  patterns: readonly Checked[],
  locals: SlottedLocals<unknown>,
  body: (branch: number, bound: readonly (readonly [Variable, number])[]) => Expression,
  at: Range,
): { code: Expression; unused: number | undefined } {
  return compileCases<NonNullable<Checked["form"]>, Variable, Place, Expression>(subject, patterns, {
    inspect(place, form, next, partsUnder) {
      const value = typeof place === "number" ? numbered("local", locals.indexOf(place)) : place;
      const under = (each: typeof form, slots: number): Expression => {
        const leave = locals.mark();
        const code = next(
          each,
          Array.from({ length: slots }, () => locals.slot()),
        );
        leave();
        return code;
      };
      if (typeof form === "string")
        return expression(form, [value, under(form, 2)], partsUnder(form).map(labelFor));
      const { constructors } = form.datatype;
      const labels = constructors.map((each) => labelFor(partsUnder(each)[0]));
      return expression(
        "match",
        [value, ...constructors.map((each) => under(each, 1))],
        labels,
        form.datatype,
      );
    },
    take: (branch, bound) => body(branch, bound as readonly (readonly [Variable, number])[]),
    show(form, [first = "", second = ""]) {
      if (typeof form === "object") return `${form.name}${first.startsWith("(") ? first : `(${first})`}`;
      return form === "split" ? `(${first}, ${second})` : `<<${first}>>${second}`;
    },
    missing: (example) =>
      fail(
        "bad-match",
        `there is no branch for \`${abridged(example)}\``,
        at,
        "A `match` needs one for every value. Add it, or end with `| _ → …`.",
      ),
  });
}
