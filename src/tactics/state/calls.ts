// The recursive call at which a side waits, as a function of its arguments.
import { stepsBeforeWaiting, waitOf, type TermsGoal } from "../../auto/state/prove/sides.ts";
import { isLet } from "../../derive/atoms.ts";
import { openPattern, type Bound } from "../../derive/patterns.ts";
import { recursionOf } from "../../derive/state/sugar.ts";
import { spine, subtermsOf } from "../../derive/terms.ts";
import {
  app,
  occursFree,
  UNIT_VALUE,
  type App,
  type Atom,
  type Lam,
  type Term,
  type Variable,
} from "../../kernel/index.ts";
import { Substitution, type Side } from "../../kernel/state/index.ts";
import { partsWithin } from "../diagnosis/advice.ts";

export interface Parameter {
  readonly bound: Bound;
  readonly value: Term;
  /** Whether a further call may be given something else for it. */
  readonly changes: boolean;
}

export interface RecursiveCall {
  readonly depth: number;
  readonly parameters: readonly Parameter[];
  /** The call with a value for each parameter. */
  at(values: readonly Term[]): Term;
}

/** The `λ`s of a curried function. */
function parameterChain(fn: Term): Lam[] {
  return fn.kind === "lam" ? [fn, ...parameterChain(openPattern(fn, true).body)] : [];
}

function leavesOf(bound: Bound): Lam[] {
  return "kind" in bound ? [bound] : bound.flatMap(leavesOf);
}

/** Whether every call of `self` has `x` as its argument at this position. */
function passesOn(code: Term, self: Variable, position: number, x: Variable): boolean {
  if (!occursFree(self, code)) return true;
  const { head, args } = spine(code);
  const parts = head === self ? args : subtermsOf(code);
  return (head !== self || args[position] === x) && parts.every((part) => passesOn(part, self, position, x));
}

/** What stands in `term` where `pattern` has `x`. */
function valueFor(x: Variable, pattern: Term, term: Term): Term | undefined {
  if (pattern === x) return term;
  const position = subtermsOf(pattern).findIndex((part) => occursFree(x, part));
  return position < 0
    ? undefined
    : valueFor(x, subtermsOf(pattern)[position] as Term, subtermsOf(term)[position] as Term);
}

/** Whether a side can go no further without entering a call or making a choice. */
export function isAtRest(goal: TermsGoal, side: Side): boolean {
  if (stepsBeforeWaiting(goal, side, 0) > 0) return false;
  return ["value", "diverges", "unknown", "recursion"].includes(waitOf(goal, side).kind);
}

/** The recursive function whose last `λ` this is, if it is curried. */
function curriedOwner(fn: Term): Term | undefined {
  if (fn.kind !== "lam") return undefined;
  const owns = (part: Term): boolean =>
    parameterChain(recursionOf(part)?.body ?? UNIT_VALUE).at(-1)?.binder === fn.binder;
  return [...partsWithin([fn])].find(owns);
}

/** A curried function waits with its last argument. The earlier ones stand in its body by then. */
function argumentsOf({ fn, arg }: App, fixed: Term | undefined): Omit<RecursiveCall, "depth"> {
  const self = fixed && recursionOf(fixed);
  const chain = self === undefined ? [fn as Lam] : fn === fixed ? [self.body] : parameterChain(self.body);
  const last = chain.at(-1) as Lam;
  const changes = (position: number, x: Variable): boolean =>
    !self || !passesOn(self.body, self.binder, position, x);
  const earlier = chain.slice(0, -1).flatMap((each, position) =>
    leavesOf(openPattern(each, true).bound).flatMap((bound) => {
      const value = valueFor(bound.binder, last, fn);
      return value === undefined ? [] : [{ bound, value, changes: changes(position, bound.binder) }];
    }),
  );
  const final = {
    bound: openPattern(last, true).bound,
    value: arg,
    changes: changes(chain.length - 1, last.binder),
  };
  const at = (values: readonly Term[]): Term => {
    const meanings = new Map<Atom, Term>(
      earlier.map(({ bound }, index) => [bound.binder, values[index] as Term]),
    );
    if (self !== undefined) meanings.set(self.binder, fixed as Term);
    return app(earlier.length === 0 ? fn : new Substitution(meanings).code(last), values.at(-1) as Term);
  };
  return { parameters: [...earlier, final], at };
}

export function callInFocus(goal: TermsGoal, side: Side): RecursiveCall | undefined {
  const wait = stepsBeforeWaiting(goal, side, 0) === 0 ? waitOf(goal, side) : undefined;
  if (wait?.kind !== "recursion") return undefined;
  const { fn } = wait.call;
  return { depth: wait.depth, ...argumentsOf(wait.call, recursionOf(fn) ? fn : curriedOwner(fn)) };
}

/** A call of a curried recursive function that has all but its last argument, as that function and all its arguments. */
export function uncurried(term: Term): { readonly fixed: Term; readonly args: readonly Term[] } | undefined {
  const fixed = term.kind === "app" && !isLet(term) ? curriedOwner(term.fn) : undefined;
  return fixed && { fixed, args: argumentsOf(term as App, fixed).parameters.map(({ value }) => value) };
}
