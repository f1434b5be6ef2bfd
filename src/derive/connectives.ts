// The boolean operators. Each is an `if` that remembers how it was written.
import {
  app,
  BOOL,
  conditional,
  FALSE,
  lam,
  sameTerm,
  test,
  TRUE,
  type If,
  type Term,
} from "../kernel/index.ts";
import { letVariable } from "./atoms.ts";

export type Connective = "∧" | "∨" | "⇔" | "≠";

export function negation(operand: Term): If {
  return conditional(operand, FALSE, TRUE, "¬");
}

/** `⇔` has its right side twice. One that is a larger `if` is bound first, or nesting would double the size each time. */
const LARGEST_REPEATED = 1_000;

function equivalence(left: Term, right: Term): Term {
  if (right.kind !== "if" || right.size <= LARGEST_REPEATED)
    return conditional(left, right, negation(right), "⇔");
  const [b, c] = [letVariable("b", BOOL), letVariable("c", BOOL)];
  return app(lam(b, app(lam(c, equivalence(b, c)), right)), left);
}

export function connected(operator: Connective, left: Term, right: Term): Term {
  switch (operator) {
    case "∧":
      return conditional(left, right, FALSE, operator);
    case "∨":
      return conditional(left, TRUE, right, operator);
    case "⇔":
      return equivalence(left, right);
    case "≠":
      return conditional(test(left, right), FALSE, TRUE, operator);
  }
}

export type Operation =
  | { readonly operator: "¬"; readonly operand: Term }
  | { readonly operator: Connective; readonly left: Term; readonly right: Term };

function isNegation(term: Term): term is If {
  return term.kind === "if" && term.whenTrue === FALSE && term.whenFalse === TRUE;
}

/** The operator that an `if` was written with, if it still means that. */
export function operationOf(term: If): Operation | undefined {
  const operator = term.operator as Connective | "¬" | undefined;
  const { condition, whenTrue, whenFalse } = term;
  switch (operator) {
    case undefined:
      return undefined;
    case "∧":
      return whenFalse === FALSE ? { operator, left: condition, right: whenTrue } : undefined;
    case "∨":
      return whenTrue === TRUE ? { operator, left: condition, right: whenFalse } : undefined;
    case "⇔":
      return isNegation(whenFalse) && sameTerm(whenFalse.condition, whenTrue)
        ? { operator, left: condition, right: whenTrue }
        : undefined;
    default:
      if (!isNegation(term)) return undefined;
      return operator === "≠" && condition.kind === "test"
        ? { operator, left: condition.left, right: condition.right }
        : { operator: "¬", operand: condition };
  }
}
