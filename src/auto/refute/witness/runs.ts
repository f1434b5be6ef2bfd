// What a distinguishing context does on each side, for people to read.
import { openPattern, type Bound } from "../../../derive/patterns.ts";
import { spine, subtermsOf } from "../../../derive/terms.ts";
import { resultsUnder } from "../../../derive/values.ts";
import { abstracted } from "../../../kernel/index.ts";
import type { App, Name, Term } from "../../../kernel/index.ts";
import type { Call, Runs } from "../../../results.ts";
import { printTerm } from "../../../syntax/printer.ts";
import { isStackOverflow } from "../../../syntax/problem.ts";
import { Budget } from "../../budget.ts";
import type { Refutation } from "../../outcome.ts";
import { Machine, RunTooLong } from "../machine/machine.ts";
import { LocalName, Tuple, type Value } from "../machine/values.ts";

export type { Runs };

const [FIRST_SHOWN, LAST_SHOWN, LONGEST_ARGUMENT] = [12, 8, 40];

interface Returned {
  readonly site: App;
  /** The variable that a `let` gives the result. */
  readonly label: string | undefined;
  readonly show: () => string;
}

/** Pairs group to the right, so `(a, (b, c))` is `(a, b, c)`. */
function printTuple([first, rest]: readonly string[]): string {
  if (first === undefined || rest === undefined) return "()";
  return `(${first}, ${rest.startsWith("(") && rest !== "()" ? rest.slice(1, -1) : rest})`;
}

/** Shows values on one side. A name made during the run is its label and a number: `n#1`, `n#2`. */
function valuePrinter(publicNames: ReadonlyMap<Name, LocalName>): (value: Value) => string {
  const shown = new Map([...publicNames].map(([name, value]) => [value, printTerm(name)]));
  return function print(value: Value): string {
    if (typeof value === "boolean") return String(value);
    if (value instanceof Tuple) return printTuple(value.parts.map(print));
    if (!(value instanceof LocalName)) return "a function";
    if (!shown.has(value)) shown.set(value, `${value.label as string}#${shown.size - publicNames.size + 1}`);
    return shown.get(value) as string;
  };
}

function printBound(bound: Bound): string {
  return "kind" in bound ? bound.binder.label : printTuple(bound.map(printBound));
}

/** The calls to list, each with the variable that a `let` gives its result. Of `f x y`, only the whole is listed. */
function sitesIn(context: Term): Map<Term, string | undefined> {
  const sites = new Map<Term, string | undefined>();
  const waiting = [context];
  for (const term of waiting) {
    for (const part of subtermsOf(term)) {
      waiting.push(part);
      if (part.kind !== "app" || (term.kind === "app" && term.fn === part)) continue;
      sites.set(
        part,
        term.kind === "app" && term.fn.kind === "lam" ? printBound(openPattern(term.fn).bound) : undefined,
      );
    }
  }
  return sites;
}

/** Each call that the context makes of a function of the term. */
function trace(context: Term, side: Term): Returned[] | undefined {
  const machine = new Machine(new Budget(Infinity));
  const free = context.names.union(side.names).toArray();
  const names = new Map(free.map((name) => [name, machine.newName()]));
  const [sites, print] = [sitesIn(context), valuePrinter(names)];
  const returned: Returned[] = [];
  try {
    const subject = machine.load(side, names);
    const program = machine.load(context, names, (site, value) => {
      if (sites.has(site)) returned.push({ site, label: sites.get(site), show: () => print(value) });
    });
    machine.apply(program, subject);
  } catch (error) {
    // A run may nest deeper than the stack allows. Its result is known all the same.
    if (error instanceof RunTooLong || isStackOverflow(error)) return undefined;
    throw error;
  }
  return returned;
}

function printCall({ site, label }: Returned): string {
  const { head, args } = spine(site);
  const parts = [head, ...args].map((part) => {
    const text = part.size > LONGEST_ARGUMENT ? undefined : printTerm(part);
    if (text === undefined || text.length > LONGEST_ARGUMENT)
      return part.kind === "lam" ? `(λ${part.binder.label}. …)` : "(…)";
    return text.includes(" ") && part.kind !== "pair" ? `(${text})` : text;
  });
  return `${label === undefined ? "" : `let ${label} = `}${parts.join(" ")}`;
}

type Row = readonly [left: Returned | undefined, right: Returned | undefined];

/** Pairs the calls made at one place in the context, keeping the order of both sides. The last calls go together. */
function align(left: readonly Returned[], right: readonly Returned[]): Row[] {
  const positions = new Map<App, number[]>();
  right.forEach(({ site }, index) => (positions.get(site) ?? positions.set(site, []).get(site))?.push(index));
  const rows: Row[] = [];
  let end = right.length;
  const skipTo = (index: number): void => {
    while (end > index) rows.push([undefined, right[--end]]);
  };
  for (const returned of left.toReversed()) {
    const candidates = positions.get(returned.site) ?? [];
    while ((candidates.at(-1) ?? -1) >= end) candidates.pop();
    const partner = candidates.pop();
    if (partner !== undefined) skipTo(partner + 1);
    rows.push([returned, partner === undefined ? undefined : right[--end]]);
  }
  skipTo(0);
  return rows.reverse();
}

export function describeRefutation({ claim, context }: Refutation): Runs {
  const [leftSide, rightSide] = [abstracted(claim, claim.left), abstracted(claim, claim.right)];
  // The kernel goes first: it stops a run that is too long.
  const [left, right] = resultsUnder(claim, context);
  const [leftCalls, rightCalls] = [trace(context, leftSide), trace(context, rightSide)];
  const rows = leftCalls && rightCalls ? align(leftCalls, rightCalls) : [];
  const show = ([one, other]: Row): Call => ({
    call: printCall((one ?? other) as Returned),
    left: one?.show() ?? "not called",
    right: other?.show() ?? "not called",
  });
  const hidden = rows.length - FIRST_SHOWN - LAST_SHOWN;
  if (hidden <= 1) return { left, right, calls: rows.map(show) };
  const gap = { call: `… ${hidden} more calls`, left: "…", right: "…" };
  return {
    left,
    right,
    calls: [...rows.slice(0, FIRST_SHOWN).map(show), gap, ...rows.slice(-LAST_SHOWN).map(show)],
  };
}
