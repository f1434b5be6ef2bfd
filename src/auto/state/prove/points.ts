// The value of an expression at a point.
import { isAtom, TRUE, type Term } from "../../../kernel/index.ts";
import { OPERATORS, operatorOf, type Arithmetic, type Comparison } from "../../../kernel/state/index.ts";
import type { Model } from "../arithmetic/index.ts";

/** An atom that the point does not mention is 0 or false, and a list stands for its length. */
export function valueIn(point: Model, term: Term): bigint | boolean {
  if (isAtom(term)) return point.get(term) ?? (term.type.kind === "bool" ? false : 0n);
  if (term.kind === "constant") return typeof term.label === "bigint" ? term.label : term === TRUE;
  if (term.kind === "if")
    return valueIn(point, valueIn(point, term.condition) === true ? term.whenTrue : term.whenFalse);
  if (term.kind === "test") return valueIn(point, term.left) === valueIn(point, term.right);
  const { arg } = term as Term & { kind: "app" };
  if (arg.kind !== "pair") return valueIn(point, arg);
  const operator = OPERATORS[operatorOf(term) as Arithmetic | Comparison];
  return operator(valueIn(point, arg.left) as bigint, valueIn(point, arg.right) as bigint);
}
