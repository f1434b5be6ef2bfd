// Sorting a run of `let`s and `ν`s that is too long for the normaliser, which swaps neighbours and so takes `n²`
// steps. Here a whole block moves as one `let`, whose result is a tree of all that the block binds.
import { app, arrow, atomSet, avoids, BOOL, isAtom, lam, TRUE, variable } from "../../kernel/index.ts";
import type { Atom, AtomSet, Context, Term, Type } from "../../kernel/index.ts";
import { beta, type Redex } from "../../derive/axioms.ts";
import { congPart, refl, sym, trans, type EquationProof } from "../../derive/equations.ts";
import { deriveEvaluation, withoutGarbage } from "../../derive/evaluate.ts";
import { toFront } from "../../derive/reorder.ts";
import { extend } from "../../derive/steps.ts";
import { applyAll, bodyAt, closeAll, leadingNames, substituteAll, subtermsOf } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import { andThen, atomFor, binderOf, inBody, isBinding, lift, postpone, rebind } from "./bindings.ts";
import type { Binding } from "./bindings.ts";
import { MAX_SORTED } from "./layout.ts";
import { VISIT } from "./occurrences.ts";
import { inSubterms, type Rewriter } from "./subterms.ts";

interface Opened {
  readonly atom: Atom;
  readonly binding: Binding;
}

/** The bindings that a term starts with, or the first `count`, each with an atom of its own. */
function open(outer: Context, term: Term, count: number = Infinity): { run: Opened[]; rest: Term } {
  const run: Opened[] = [];
  let [context, rest] = [outer, term];
  while (run.length < count && isBinding(rest)) {
    const atom = atomFor(context, binderOf(rest));
    run.push({ atom, binding: rest });
    [context, rest] = [extend(context, atom), bodyAt(binderOf(rest), atom)];
  }
  return { run, rest };
}

function around(run: readonly Opened[], rest: Term): Term {
  return run.reduceRight((body: Term, { atom, binding }) => rebind(binding, atom, body), rest);
}

function under(count: number, rewrite: Rewriter): Rewriter {
  return (context, term) =>
    count === 0 ? rewrite(context, term) : inBody(context, term as Binding, under(count - 1, rewrite));
}

function inTurn(context: Context, term: Term, ...rewrites: Rewriter[]): EquationProof {
  return rewrites.reduce(andThen, refl(context, term));
}

/** The atoms as nested pairs, each `λk. k a b`, and the function that takes those apart and gives `body`. */
function packed(atoms: readonly Atom[], body: Term): { tree: Term; unpack: Term } {
  const variables = atoms.map((atom) => (atom.kind === "name" ? variable(atom.label, atom.type) : atom));
  const result: Type = body.type;

  function between(from: number, to: number): { tree: Term; unpack: (inner: Term) => Term } {
    if (to === from + 1)
      return { tree: atoms[from] as Atom, unpack: (inner) => closeAll(variables.slice(from, to), inner) };
    const [left, right] = [between(from, (from + to) >> 1), between((from + to) >> 1, to)];
    const [a, b] = [variable("a", left.tree.type), variable("b", right.tree.type)];
    const k = variable("k", arrow(a.type, arrow(b.type, result)));
    const t = variable("t", arrow(k.type, result));
    return {
      tree: lam(k, applyAll(k, [left.tree, right.tree])),
      unpack: (inner) => lam(t, app(t, closeAll([a, b], app(left.unpack(app(right.unpack(inner), b)), a)))),
    };
  }

  const { tree, unpack } = between(0, atoms.length);
  const renaming = atoms.flatMap((atom, at) =>
    atom.kind === "name" ? [[atom, variables[at] as Term] as const] : [],
  );
  return { tree, unpack: unpack(substituteAll(body, new Map(renaming))) };
}

/** Moves the first `count` bindings past the next `passed`, which do not use them. */
function moveBlock(count: number, passed: number, budget: Budget): Rewriter {
  return (context, term) => {
    if (count === 0 || passed === 0) return refl(context, term);
    budget.spend(12 * passed + (count > 1 ? 20 + 8 * count : 0));
    if (count === 1) return postpone(context, term as Binding, passed);
    const { run, rest } = open(context, term, count + passed);
    const block = run.slice(0, count);
    // The rest waits under a `λ`, so that taking the tree apart does not run it.
    const { tree, unpack } = packed(
      block.map(({ atom }) => atom),
      lam(variable("u", BOOL), rest),
    );
    const t = variable("t", tree.type);
    const whole = app(lam(t, around(run.slice(count), app(app(unpack, t), TRUE))), around(block, tree));

    const takeApart: Rewriter = (within, forced) =>
      andThen(congPart(forced as Redex, 0, deriveEvaluation(within, (forced as Redex).fn).proof), beta);
    const spread =
      (left: number, between: number): Rewriter =>
      (within, redex) =>
        left === 0
          ? andThen(beta(within, redex), under(between, takeApart))
          : andThen(lift(within, redex as Redex, 1), under(1, spread(left - 1, between)));
    return trans(
      sym(spread(count, passed)(context, whole)),
      postpone(context, whole as Redex, passed, spread(count, 0)),
    );
  };
}

/** Moves the bindings that are `early` before the others, and keeps the order within each kind. */
function partition(early: readonly boolean[], budget: Budget): Rewriter {
  const countIn = (flags: readonly boolean[]): number => flags.filter(Boolean).length;
  if (!early.includes(true, countIn(early))) return refl;
  const [front, back] = [early.slice(0, early.length >> 1), early.slice(early.length >> 1)];
  budget.spend(2 * early.length);
  return (context, term) =>
    inTurn(
      context,
      term,
      partition(front, budget),
      under(front.length, partition(back, budget)),
      under(countIn(front), moveBlock(front.length - countIn(front), countIn(back), budget)),
    );
}

/** Sorts the first bindings by their ranks. A binding has a higher rank than those that it uses. */
function sortBy(ranks: readonly number[], budget: Budget): Rewriter {
  const sorted = ranks.toSorted((one, other) => one - other);
  if (ranks.every((rank, at) => rank === sorted[at])) return refl;
  const middle = sorted[sorted.findLastIndex((rank) => rank === sorted[0]) + 1] as number;
  const pivot = Math.max(middle, sorted[ranks.length >> 1] as number);
  const isEarly = (rank: number): boolean => rank < pivot;
  const [front, back] = [ranks.filter(isEarly), ranks.filter((rank) => !isEarly(rank))];
  return (context, term) =>
    inTurn(
      context,
      term,
      partition(ranks.map(isEarly), budget),
      sortBy(front, budget),
      under(front.length, sortBy(back, budget)),
    );
}

/** The places of the bindings, in the order in which `rest` first needs them. The unused ones come last. */
function byFirstUse(run: readonly Opened[], rest: Term, budget: Budget): number[] {
  const places = new Map<Term, number>(run.map(({ atom }, place) => [atom, place]));
  const order: number[] = [];
  let unseen: AtomSet = atomSet(run.map(({ atom }) => atom));

  function visit(term: Term): void {
    budget.spend(VISIT);
    if (avoids(term, unseen)) return;
    subtermsOf(term).forEach(visit);
    if (!isAtom(term)) return;
    unseen = unseen.without(term);
    const place = places.get(term) as number;
    const { binding } = run[place] as Opened;
    if (binding.kind === "app") visit(binding.arg);
    order.push(place);
  }

  [rest, ...run.map(({ atom }) => atom)].forEach(visit);
  return order;
}

/** Whether a term starts with a long run in which each `let` binds `new` or an atom. Evaluation takes that in one step. */
function startsWithPlainLets(term: Term): boolean {
  let lets = 0;
  for (let rest = term; isBinding(rest); rest = binderOf(rest).body) {
    if (rest.kind === "nu") continue;
    if (!isAtom(rest.arg.kind === "nu" ? rest.arg.body : rest.arg)) return false;
    if (++lets > MAX_SORTED) return true;
  }
  return false;
}

/** Puts each long run in one order, whichever it was written in: the names first, and each kind by first use. */
export function sortLongRuns(context: Context, term: Term, budget: Budget): EquationProof {
  budget.spend(VISIT);
  if (term.depth <= MAX_SORTED) return refl(context, term);
  const inside: Rewriter = (within, part) => sortLongRuns(within, part, budget);
  if (startsWithPlainLets(term)) return andThen(withoutGarbage(deriveEvaluation(context, term)), inside);
  const { length } = open(context, term).run;
  if (length === 0) return inSubterms(context, term, inside);
  const inRun: Rewriter = (within, part) => {
    if (!isBinding(part)) return inside(within, part);
    const call = part.kind === "app" ? congPart(part, 1, inside(within, part.arg)) : refl(within, part);
    return andThen(call, under(1, inRun));
  };
  const inner = inRun(context, term);
  if (length <= MAX_SORTED) return inner;

  const sortCalls: Rewriter = (within, whole) => {
    const { run, rest } = open(within, whole, length);
    const ranks = run.map(() => -1);
    for (const [rank, place] of byFirstUse(run, rest, budget).entries())
      if (run[place]?.binding.kind === "app") ranks[place] = rank;
    return sortBy(ranks, budget)(within, whole);
  };
  const sortNames: Rewriter = (within, whole) => {
    const { run, rest } = open(within, whole, leadingNames(whole).length);
    return toFront(within, whole, byFirstUse(run, rest, budget));
  };
  return [sortCalls, sortNames].reduce(andThen, inner);
}
