// Reading a normal form back from weak head normal forms (Figures 9 and 11).
import { bindingsOf, extend } from "../shared/bindings.ts";
import type { Budget } from "../shared/claims.ts";
import { entryFor, NO_NAME, withEntry, type NameMap } from "../shared/renaming.ts";
import { grow, leaf, type Growth } from "../shared/traversal.ts";
import { Machine } from "./machine.ts";
import { apply, local, type Identifier, type Normal, type Term } from "./terms.ts";
import { delayed, movesOf, type Action, type Lazy, type Value } from "./values.ts";

/** What is free in a claim. */
export interface Context {
  readonly names: readonly Identifier[];
  readonly variables: readonly Identifier[];
}

/** A value, and the identifier that each of the machine's names has there. */
interface Seed {
  readonly value: Lazy;
  readonly names: NameMap<Identifier | undefined>;
}

const NONE: readonly never[] = [];

/** The steps that a node of a normal form counts as, by the memory it takes while it is made. */
const NODE_STEPS = 4;

export function node(
  kind: Normal["kind"],
  parts: readonly Normal[] = NONE,
  binders: readonly Identifier[] = NONE,
  detail?: Normal["detail"],
): Normal {
  return { kind, parts, binders, detail };
}

export function identifierCalled(label: string): Identifier {
  return { label, occurs: false };
}

function occurrence(identifier: Identifier | undefined): Normal {
  if (identifier === undefined) throw new Error("a name of λανδ escaped from its binder");
  identifier.occurs = true;
  return node("identifier", NONE, NONE, identifier);
}

export function numeral(kind: Normal["kind"], [body]: readonly Normal[]): Normal | undefined {
  if (kind === "Z" && body?.kind === "tuple") return node("numeral", NONE, NONE, 0);
  if (kind === "S" && body?.kind === "numeral") return node("numeral", NONE, NONE, Number(body.detail) + 1);
  return undefined;
}

/** Apart from `expand`, so that the closure does not keep the value that is being read. */
function branch(
  seeds: readonly Seed[],
  kind: Normal["kind"],
  binders?: readonly Identifier[],
  detail?: number,
): Growth<Seed, Normal> {
  return { seeds, make: (parts) => numeral(kind, parts) ?? node(kind, parts, binders, detail) };
}

/** The moves on a neutral term become its `ν`s and swaps. */
function withMoves(action: Action, value: Value, outer: Seed["names"], budget: Budget): Growth<Seed, Normal> {
  let names = outer;
  const wrappers: ((body: Normal) => Normal)[] = [];
  for (const move of movesOf(action, budget)) {
    budget.step(NODE_STEPS * 3);
    if (move.kind === "ν") {
      const bound = identifierCalled(move.label);
      names = withEntry(names, move.name, bound);
      wrappers.push((body) => (bound.occurs ? node("ν", [body], [bound]) : body));
      continue;
    }
    const [one, other] = [entryFor(names, move.one), entryFor(names, move.other)];
    if (move.kind === "rename") names = withEntry(withEntry(names, move.one, other), move.other, one);
    else wrappers.push((body) => node("swap", [occurrence(one), occurrence(other), body]));
  }
  return {
    seeds: [{ value, names }],
    make: ([body]) => wrappers.reduceRight((inner, wrap) => wrap(inner), body as Normal),
  };
}

function expand({ value: lazy, names }: Seed, machine: Machine): Growth<Seed, Normal> {
  machine.budget.step(NODE_STEPS);
  const value = machine.force(lazy);
  const here = (part: Lazy): Seed => ({ value: part, names });
  const underName = (label: string, body: (name: Value) => Lazy): readonly [Identifier, Seed] => {
    machine.budget.step(NODE_STEPS * 3);
    const [bound, fresh] = [identifierCalled(label), machine.freshName()];
    return [bound, { value: body(fresh), names: withEntry(names, fresh.name, bound) }];
  };
  const core = value.kind === "acted" ? value.body : value;
  if (core.kind === "λ" || core.kind === "α") {
    const identifier = identifierCalled(core.label);
    const [bound, body] =
      core.kind === "α"
        ? underName(core.label, (name) => machine.open(value, name))
        : [identifier, here(applicationOf(value, { kind: "variable", identifier }))];
    return branch([body], core.kind, [bound]);
  }
  switch (value.kind) {
    case "name":
      return leaf(value.name === NO_NAME ? node("Anon") : occurrence(entryFor(names, value.name)));
    case "variable":
      return leaf(occurrence(value.identifier));
    case "tuple":
      return branch(value.parts.map(here), "tuple");
    case "data":
      return branch([here(value.body)], value.tag);
    case "acted":
      return withMoves(value.action, value.body, names, machine.budget);
    case "stuck": {
      const { term, environment, right } = value;
      const subject = here(value.subject);
      if (term.kind === "project") return branch([subject], "project", NONE, term.index);
      if (term.kind === "unbind") {
        const identifier = identifierCalled(term.labels[1]);
        const [bound, body] = underName(term.labels[0], (name) =>
          delayed(term.body, extend(extend(environment, name), { kind: "variable", identifier })),
        );
        return branch([subject, body], "unbind", [bound, identifier]);
      }
      const others = term.others.map((part) => here(right ?? delayed(part, environment)));
      const seeds =
        term.kind === "lrec" || term.kind === "nrec" ? [...others, subject] : [subject, ...others];
      return branch(seeds, term.kind);
    }
    default:
      return leaf(node(value.kind));
  }
}

/** The body of a function at a variable. Only one with an action pending needs a conversion for that. */
function applicationOf(fn: Value, variable: Value): Lazy {
  if (fn.kind === "λ") return delayed(fn.body, extend(fn.environment, variable));
  return delayed(APPLICATION, bindingsOf([fn, variable]));
}

const APPLICATION = apply(local(1), local(0));

/** The normal form of a term, and whether the term was one already. */
export function normalise(
  term: Term,
  context: Context,
  budget: Budget,
): { normal: Normal; wasNormal: boolean } {
  const machine = new Machine(budget);
  let names: Seed["names"];
  const slots = context.names.map((identifier): Value => {
    const value = machine.freshName();
    names = withEntry(names, value.name, identifier);
    return value;
  });
  const variables = context.variables.map((identifier): Value => ({ kind: "variable", identifier }));
  const environment = bindingsOf([...slots, ...variables]);
  const normal = grow<Seed, Normal>(
    () => ({ value: delayed(term, environment), names }),
    (seed) => expand(seed, machine),
  );
  return { normal, wasNormal: machine.reductions === 0 };
}
