// The steps of a trace. The machine takes several reductions for a call or a `match`, and a reader sees one.
import { isLet, styleOf } from "../../derive/atoms.ts";
import { openPattern, type Bound } from "../../derive/patterns.ts";
import { loopOf, matchOf, recursionOf } from "../../derive/state/sugar.ts";
import { partsOf } from "../../derive/terms.ts";
import { isCompound, isValue, type App, type Term } from "../../kernel/index.ts";
import { isComparison, operatorOf } from "../../kernel/state/index.ts";

export interface Reduction {
  readonly rule: string;
  /** How many of the machine's reductions it stands for. */
  readonly length: number;
}

function redexOf(term: Term): Term {
  for (let redex = term; ;) {
    const parts = redex.kind === "if" ? [redex.condition] : isCompound(redex) ? partsOf(redex) : [];
    const inner = parts.find((part) => !isValue(part));
    if (inner === undefined) return redex;
    redex = inner;
  }
}

/** Each part of a pattern takes a projection and a `let`. */
function toBind(bound: Bound): number {
  return "kind" in bound ? 1 : bound.reduce((sum, part) => sum + 1 + toBind(part), 1);
}

function toCall(fn: Term | undefined): number {
  return fn?.kind === "lam" ? toBind(openPattern(fn, true).bound) : 0;
}

function application(redex: App): Reduction {
  const [{ fn }, operator, arms] = [redex, operatorOf(redex), matchOf(redex)];
  if (fn.kind === "lam") {
    const rule = styleOf(fn.binder).sequenced === true ? "sequence" : isLet(redex) ? "let" : "call";
    return { rule, length: toCall(fn) };
  }
  const self = recursionOf(fn);
  if (self !== undefined) return { rule: loopOf(redex) ? "while" : "call", length: 2 + toCall(self.body) };
  if (arms !== undefined)
    return {
      rule: "match",
      length: 1 + toCall(arms.list.kind === "constant" ? arms.whenEmpty : arms.otherwise),
    };
  const named =
    operator === "get" ? "read" : operator === "set" ? "write" : operator === "ref" ? "ref" : undefined;
  return { rule: named ?? (isComparison(operator) ? "test" : "arithmetic"), length: 1 };
}

/** What a closed term that is no value does next. */
export function nextReduction(term: Term): Reduction {
  const redex = redexOf(term);
  return redex.kind === "app" ? application(redex) : { rule: redex.kind, length: 1 };
}
