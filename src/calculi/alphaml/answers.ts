// An answer: what a store says about the variables of the context and the value, and nothing else.
import { cons, itemsOf, listOf, nth, type List } from "../shared/list.ts";
import { cases } from "./satisfy.ts";
import { equation, freshness, type Constraint, type Store } from "./store.ts";
import { asName, binderOf, compound, isGround, type Compound, type Term, type Variable } from "./terms.ts";

/** The variables before `⊢`, and what is assumed of them. */
export interface Context {
  readonly labels: ReadonlyMap<Variable, string>;
  readonly store: Store;
}

/** `∃hidden. constraints & value`. Every other variable in it is one of the context's. */
export interface Answer {
  readonly hidden: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly value: Term;
}

/** Replaces each variable. If the replacement is a compound term, its variables are replaced in turn. */
export function substitute(store: Store, start: Term, replace: (variable: Variable) => Term): Term {
  const stack: { term: Compound; parts: Term[] }[] = [];
  for (let next = start; ;) {
    store.step();
    let done = next.kind === "variable" ? replace(next) : next;
    if (done.kind === "compound" && !done.ground) {
      stack.push({ term: done, parts: [] });
      next = nth(done.parts, 0);
      continue;
    }
    for (;;) {
      const top = stack.at(-1);
      if (top === undefined) return done;
      top.parts.push(done);
      const following = top.term.parts[top.parts.length];
      if (following !== undefined) {
        next = following;
        break;
      }
      stack.pop();
      store.step();
      done = compound(top.term.tag, top.parts);
    }
  }
}

export function mapConstraint(constraint: Constraint, map: (term: Term) => Term): Constraint {
  const name = (variable: Variable): Variable => asName(map(variable));
  if (constraint.kind === "#") {
    const binders = listOf(itemsOf(constraint.binders).map(name));
    return { kind: "#", name: name(constraint.name), binders, term: map(constraint.term) };
  }
  const pairs = listOf(itemsOf(constraint.pairs).map(([x, y]) => [name(x), name(y)] as const));
  return { kind: "=", pairs, left: map(constraint.left), right: map(constraint.right) };
}

/**
 * Finds the names that could be renamed at will: those that are only ever bound, and known to differ from each
 * name whose binding they could affect. It gives the other variables, and those differences.
 */
function bindingStructure(
  store: Store,
  root: Term,
): { pinned: Set<Variable>; apart: [Variable, Variable][] } {
  const pinned = new Set<Variable>();
  const apart = new Map<Variable, Set<Variable>>();
  const waiting: [Term, List<Variable>][] = [[root, undefined]];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const [term, around] = next;
    if (term.kind === "compound") {
      if (term.tag === "abstraction") waiting.push([nth(term.parts, 1), cons(binderOf(term), around)]);
      else if (!isGround(term)) for (const part of term.parts.toReversed()) waiting.push([part, around]);
      continue;
    }
    let binders = around;
    for (; binders !== undefined && binders.head !== term; binders = binders.tail) {
      store.step();
      const binder = binders.head;
      if (!term.shape.contents.has(binder.shape.sort)) continue;
      if (term.shape.sort === undefined || store.aliases(binder, term) !== false)
        pinned.add(binder).add(term);
      else if (apart.get(term)?.has(binder) !== true)
        apart.set(binder, (apart.get(binder) ?? new Set()).add(term));
    }
    if (binders === undefined) pinned.add(term);
  }
  const pairs = [...apart].flatMap(([binder, names]) =>
    [...names].map((name): [Variable, Variable] => [binder, name]),
  );
  return { pinned, apart: pairs };
}

function isAboutContext({ labels }: Context, constraint: Constraint): boolean {
  const variables =
    constraint.kind === "#"
      ? [constraint.name, constraint.term, ...itemsOf(constraint.binders)]
      : [constraint.left, constraint.right, ...itemsOf(constraint.pairs).flat()];
  return variables.every((variable) => labels.has(asName(variable)));
}

/** The constraints suspended on trees that bear on the `kept` variables, which grow to take in all of theirs. */
function treeConstraints(
  context: Context,
  store: Store,
  kept: Set<Variable>,
  keep: (term: Term) => Term,
): Constraint[] {
  const taken = new Map<number, Constraint>();
  for (let before = -1; before < kept.size;) {
    before = kept.size;
    for (const tree of kept) {
      if (tree.shape.sort !== undefined) continue;
      for (const [slot, constraint] of store.suspendedOn(tree).reverse()) {
        // A name that nothing else mentions can be chosen new.
        if (taken.has(slot) || (constraint.kind === "#" && !kept.has(store.oldest(constraint.name))))
          continue;
        // An answer need not repeat an assumption.
        if (context.store.suspended(slot) === constraint && isAboutContext(context, constraint)) continue;
        taken.set(slot, mapConstraint(constraint, keep));
      }
    }
  }
  return [...taken.values()];
}

/** The answer that a satisfiable store and a value amount to. */
export function answerOf(context: Context, store: Store, result: Term): Answer {
  const seen = new Set<Variable>();
  const resolver =
    (...notes: readonly Set<Variable>[]) =>
    (start: Term): Term =>
      substitute(store, start, (variable) => {
        const found = store.look(variable);
        if (found.kind === "compound") return found;
        const standing = found.shape.sort === undefined ? found : store.oldest(found);
        for (const note of notes) note.add(standing);
        return standing;
      });
  const resolve = resolver(seen);
  const given = [...context.labels.keys()];
  const [values, value] = [given.map(resolve), resolve(result)];
  const equations = given.flatMap((variable, index) => {
    const found = nth(values, index);
    if (found === variable) return [];
    return [found.kind === "variable" ? equation(found, variable) : equation(variable, found)];
  });

  const { pinned, apart } = bindingStructure(store, compound("tuple", [...values, value]));
  const keep = resolver(seen, pinned);
  const pending =
    seen.size === 0 ? [] : itemsOf(store.pending).flatMap((slot) => store.suspended(slot) ?? []);
  const residue = [
    ...pending.map((each) => mapConstraint(each, keep)),
    ...treeConstraints(context, store, pinned, keep),
  ];

  const names = [...pinned].filter(({ shape }) => shape.sort !== undefined);
  const differences = apart.filter((pair) => !pair.every((name) => pinned.has(name)));
  for (const [index, later] of names.entries()) {
    store.step(index);
    for (const name of names.slice(0, index)) {
      if (name.shape.sort !== later.shape.sort || store.aliases(name, later) !== false) continue;
      const isGiven = context.labels.has(name) && context.labels.has(later);
      if (!isGiven || context.store.aliases(name, later) !== false) differences.push([name, later]);
    }
  }
  return {
    hidden: [...seen].filter((variable) => !context.labels.has(variable)),
    constraints: [...equations, ...differences.map(([x, y]) => freshness(x, y)), ...residue],
    value,
  };
}

/** Up to this many cases are easier to read than the equations between abstractions that they come from. */
const FEW_CASES = 16;

/** Answers that together have the instances of `answerOf`. */
export function answersOf(context: Context, store: Store, value: Term): Answer[] {
  const whole = answerOf(context, store, value);
  if (store.pending === undefined || whole.hidden.length + context.labels.size === 0) return [whole];
  const few: Store[] = [];
  for (const each of cases(store)) {
    if (few.length === FEW_CASES) return [whole];
    few.push(each);
  }
  return few.map((each) => answerOf(context, each, value));
}
