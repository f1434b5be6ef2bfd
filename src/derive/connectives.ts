// The boolean operators. Each is an `if` that remembers how it was written.
import { conditional, FALSE, sameTerm, test, TRUE, type If, type Term } from "../kernel/index.ts";

export type Connective = "∧" | "∨" | "⇔" | "≠";

const written = new WeakMap<Term, Connective | "¬">();

function marked(term: If, operator: Connective | "¬"): If {
  written.set(term, operator);
  return term;
}

export function negation(operand: Term): If {
  return marked(conditional(operand, FALSE, TRUE), "¬");
}

export function connected(operator: Connective, left: Term, right: Term): If {
  switch (operator) {
    case "∧":
      return marked(conditional(left, right, FALSE), operator);
    case "∨":
      return marked(conditional(left, TRUE, right), operator);
    case "⇔":
      return marked(conditional(left, right, negation(right)), operator);
    case "≠":
      return marked(conditional(test(left, right), FALSE, TRUE), operator);
  }
}

/** Lets `successor` print as `original` did, for as long as it has that form. */
export function connectedLike(original: If, successor: If): If {
  const operator = written.get(original);
  return operator === undefined ? successor : marked(successor, operator);
}

export type Operation =
  | { readonly operator: "¬"; readonly operand: Term }
  | { readonly operator: Connective; readonly left: Term; readonly right: Term };

function isNegation(term: Term): term is If {
  return term.kind === "if" && term.whenTrue === FALSE && term.whenFalse === TRUE;
}

/** The operator that an `if` was written with, if it still means that. */
export function operationOf(term: If): Operation | undefined {
  const operator = written.get(term);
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
