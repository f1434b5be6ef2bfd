// The notation of `calculus state`, as terms of the kernel. Each form is known again by its structure, so it is
// still shown after a step has substituted in it.
import {
  app,
  conditional,
  constant,
  formed,
  lam,
  occursFree,
  pair,
  UNIT,
  UNIT_VALUE,
} from "../../kernel/index.ts";
import type { Arrow, ConstantName, If, Lam, Term, Type, Variable } from "../../kernel/index.ts";
import { arrow } from "../../kernel/index.ts";
import { isOperation, operation } from "../../kernel/state/index.ts";
import { styledVariable, type Style } from "../atoms.ts";

/** The infix operators that are a constant applied to a pair. */
export const INFIX = {
  ":=": "set",
  "::": "cons",
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  mod: "mod",
  "<": "lt",
  "≤": "le",
  ">": "gt",
  "≥": "ge",
} as const satisfies Record<string, ConstantName>;

export type Infix = keyof typeof INFIX;

const SEQUENCED: Style = { sugared: true, sequenced: true };

/** `M; N` */
export function sequence(first: Term, second: Term): Term {
  return app(lam(styledVariable("_", first.type, SEQUENCED), second), first);
}

/** `if B then M` */
export function when(condition: Term, whenTrue: Term): If {
  return conditional(condition, whenTrue, UNIT_VALUE, "then");
}

export function lacksElse(term: If): boolean {
  return term.operator === "then" && term.whenFalse === UNIT_VALUE;
}

/** `⊥` */
export function bottom(type: Type): Term {
  return operation("diverge", UNIT_VALUE, type);
}

export function isBottom(term: Term): boolean {
  return isOperation(term, "diverge") && term.arg === UNIT_VALUE;
}

/** `ref M` */
export function allocation(contents: Term): Term {
  return operation("ref", contents, formed("ref", [contents.type]));
}

/** `[M, …]`, of the type `element list`. */
export function listOf(items: readonly Term[], element: Type): Term {
  return items.reduceRight<Term>(
    (tail, head) => operation("cons", pair(head, tail), tail.type),
    constant("nil", formed("list", [element])),
  );
}

/** `λ(). body` */
export function delayed(body: Term, style?: Style): Lam {
  return lam(styledVariable("u", UNIT, { ...style, pattern: true }), body);
}

/** `let rec self = fn in self` */
export function recursive(self: Variable, fn: Term): Term {
  return operation("fix", lam(self, fn), self.type);
}

/** The `λ` that binds a recursive function in its own definition. */
export function recursionOf(term: Term): (Lam & { readonly body: Lam }) | undefined {
  if (!isOperation(term, "fix") || term.arg.kind !== "lam" || term.arg.body.kind !== "lam") return undefined;
  return term.arg as Lam & { readonly body: Lam };
}

/** `while condition do body done` */
export function loop(condition: Term, body: Term): Term {
  const again = styledVariable("loop", arrow(UNIT, UNIT));
  return app(recursive(again, delayed(when(condition, sequence(body, app(again, UNIT_VALUE))))), UNIT_VALUE);
}

export function loopOf(term: Term): { condition: Term; body: Term } | undefined {
  const self = term.kind === "app" && term.arg === UNIT_VALUE ? recursionOf(term.fn) : undefined;
  const turn = self?.body.body;
  if (self === undefined || turn?.kind !== "if" || turn.whenFalse !== UNIT_VALUE) return undefined;
  const { condition, whenTrue } = turn;
  if (whenTrue.kind !== "app" || whenTrue.fn.kind !== "lam" || occursFree(self.body.binder, turn))
    return undefined;
  const [body, next] = [whenTrue.arg, whenTrue.fn.body];
  const goesOn = next.kind === "app" && next.fn === self.binder && next.arg === UNIT_VALUE;
  return goesOn && !occursFree(self.binder, condition) && !occursFree(self.binder, body)
    ? { condition, body }
    : undefined;
}

/** The arms of a `match` are functions: of `()`, and of the pair of head and tail. */
export interface Match {
  readonly list: Term;
  readonly whenEmpty: Term;
  readonly otherwise: Term;
}

export function matching({ list, whenEmpty, otherwise }: Match): Term {
  return operation("match", pair(list, pair(whenEmpty, otherwise)), (whenEmpty.type as Arrow).to);
}

export function matchOf(term: Term): Match | undefined {
  if (!isOperation(term, "match") || term.arg.kind !== "pair") return undefined;
  const { left: list, right: arms } = term.arg;
  return arms.kind === "pair" ? { list, whenEmpty: arms.left, otherwise: arms.right } : undefined;
}
