// What a distinguishing context does on each side, for people to read.
import { spine } from "../../derive/terms.ts";
import { abstracted, app, bind, evaluate, FALSE, lookUp, name, TRUE } from "../../kernel/index.ts";
import type { App, AtomMap, Bool, Lam, Name, Term } from "../../kernel/index.ts";
import type { Call, Runs } from "../../results.ts";
import { printTerm } from "../../syntax/printer.ts";
import { isStackOverflow } from "../../syntax/problem.ts";
import type { Refutation } from "../outcome.ts";

export type { Runs };

const [FIRST_SHOWN, LAST_SHOWN, LONGEST_ARGUMENT] = [12, 8, 40];

interface Closure {
  readonly kind: "closure";
  readonly lam: Lam;
  readonly place: Place;
}

type Value = Name | Bool | Closure;

interface Place {
  readonly environment: AtomMap<Value>;
  readonly inContext: boolean;
}

interface Returned {
  readonly site: App;
  /** The variable that a `let` gives the result. */
  readonly label: string | undefined;
  readonly value: Value;
}

/** Evaluates as the kernel does, and notes each call that the context makes of a function of the term. */
class Tracer {
  readonly returned: Returned[] = [];

  run(start: Term, startPlace: Place, label?: string, isHead: boolean = false): Value {
    for (let term = start, place = startPlace; ;) {
      switch (term.kind) {
        case "name":
        case "variable":
          return lookUp(place.environment, term) ?? (term as Name);
        case "bool":
          return term;
        case "lam":
          return { kind: "closure", lam: term, place };
        case "test":
          return this.run(term.left, place) === this.run(term.right, place) ? TRUE : FALSE;
        case "if":
          term = this.run(term.condition, place) === TRUE ? term.whenTrue : term.whenFalse;
          break;
        case "nu":
          place = { ...place, environment: bind(place.environment, term.binder, name(term.binder.label)) };
          term = term.body;
          break;
        case "app": {
          const fn = this.run(term.fn, place, undefined, true) as Closure;
          const argument = this.run(
            term.arg,
            place,
            term.fn.kind === "lam" ? term.fn.binder.label : undefined,
          );
          // Of `f x y`, only the whole is listed.
          if (place.inContext && !fn.place.inContext && !(isHead && term === start)) {
            const value = this.run(fn.lam.body, entering(fn, argument));
            this.returned.push({ site: term, label: term === start ? label : undefined, value });
            return value;
          }
          [term, place] = [fn.lam.body, entering(fn, argument)];
        }
      }
    }
  }
}

function entering({ lam, place }: Closure, argument: Value): Place {
  return { ...place, environment: bind(place.environment, lam.binder, argument) };
}

function trace(context: Term, side: Term): Returned[] | undefined {
  const tracer = new Tracer();
  const fn = tracer.run(context, { environment: undefined, inContext: true }) as Closure;
  try {
    tracer.run(fn.lam.body, entering(fn, tracer.run(side, { environment: undefined, inContext: false })));
  } catch (error) {
    // A run may nest deeper than the stack allows. Its result is known all the same.
    if (isStackOverflow(error)) return undefined;
    throw error;
  }
  return tracer.returned;
}

/** Shows values on one side. A name made during the run is its label and a number: `n#1`, `n#2`. */
function valuePrinter(isPublic: (atom: Name) => boolean): (returned: Returned | undefined) => string {
  const shown = new Map<Name, string>();
  return (returned) => {
    if (returned === undefined) return "not called";
    const { value } = returned;
    if (value.kind === "closure") return "a function";
    if (value.kind === "bool" || isPublic(value)) return printTerm(value);
    if (!shown.has(value)) shown.set(value, `${value.label}#${shown.size + 1}`);
    return shown.get(value) as string;
  };
}

function printCall({ site, label }: Returned): string {
  const { head, args } = spine(site);
  const parts = [head, ...args].map((part) => {
    const text = part.size > LONGEST_ARGUMENT ? undefined : printTerm(part);
    if (text === undefined || text.length > LONGEST_ARGUMENT)
      return part.kind === "lam" ? `(λ${part.binder.label}. …)` : "(…)";
    return text.includes(" ") ? `(${text})` : text;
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
  const [left, right] = [leftSide, rightSide].map((side) => evaluate(app(context, side)).value === TRUE) as [
    boolean,
    boolean,
  ];
  const [leftCalls, rightCalls] = [trace(context, leftSide), trace(context, rightSide)];
  const rows = leftCalls && rightCalls ? align(leftCalls, rightCalls) : [];
  const isPublic = (atom: Name): boolean => claim.names.has(atom);
  const [onLeft, onRight] = [valuePrinter(isPublic), valuePrinter(isPublic)];
  const show = ([one, other]: Row): Call => ({
    call: printCall((one ?? other) as Returned),
    left: onLeft(one),
    right: onRight(other),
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
