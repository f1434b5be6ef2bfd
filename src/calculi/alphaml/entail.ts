// Compares answers by their meaning. One answer's variables are held fixed while another's constraints are solved.
// When the solver needs a fact about them, the first answer is split into cases on that fact.
import { itemsOf, lengthOf, nth } from "../shared/list.ts";
import { mapConstraint, substitute, type Answer, type Context } from "./answers.ts";
import { followsByNames, treesOf } from "./occurrences.ts";
import { cases, isSatisfiable } from "./satisfy.ts";
import { assume, blank, formsOf } from "./simplify.ts";
import { equation, freshness } from "./store.ts";
import type { Constraint, Doubt, Equation, Freshness, Store } from "./store.ts";
import { asName, type Term, type Variable } from "./terms.ts";

/** How many trees one case may look inside, in the hope of a counterexample or of a finite type. */
const GUESSES = 6;

/** Adds an answer's constraints, with new hidden variables, and gives its value. */
function load(store: Store, { hidden, constraints, value }: Answer, expected?: Term): Term | undefined {
  const copies = new Map(hidden.map((variable) => [variable, store.variable(variable.shape)]));
  const rename = (term: Term): Term =>
    substitute(store, term, (variable) => copies.get(variable) ?? variable);
  const renamed = rename(value);
  const all = [
    equation(renamed, expected ?? renamed),
    ...constraints.map((each) => mapConstraint(each, rename)),
  ];
  return assume(store, all) ? renamed : undefined;
}

function allows(store: Store, value: Term, answer: Answer): boolean {
  const both = store.fork();
  return load(both, answer, value) !== undefined && isSatisfiable(both);
}

/** Each side's tree, followed by its binders. */
function sides({ pairs, left, right }: Equation): [Term, ...Variable[]][] {
  const all = itemsOf(pairs);
  return [
    [left, ...all.map(([x]) => x)],
    [right, ...all.map(([, y]) => y)],
  ];
}

function equations(ones: readonly Term[], others: readonly Term[]): Constraint[] {
  return ones.map((one, index) => equation(one, nth(others, index)));
}

/** If `⟨x⃗⟩X = ⟨y⃗⟩Y`, then a name among the `y⃗` and not among the `x⃗` is fresh for `X`. */
function boundOpposite({ name, term }: Freshness, fact: Equation): Constraint[][] {
  const both = sides(fact);
  return both.flatMap(([tree, ...own], index) => {
    const [, ...opposite] = nth(both, 1 - index);
    const candidates = tree === term ? opposite.filter(({ shape }) => shape.sort === name.shape.sort) : [];
    return candidates.map((y) => [equation(name, y), ...own.map((x) => freshness(name, x))]);
  });
}

/** Ways to make a constraint on a fixed tree follow from what is known. Each is enough; none is necessary. */
function reasons(store: Store, owed: Constraint, known: readonly Constraint[]): Constraint[][] {
  if (owed.kind === "#") {
    const binders = itemsOf(owed.binders);
    const cited = known.flatMap((fact) => {
      if (fact.kind === "=") return boundOpposite(owed, fact);
      const [theirs, same] = [itemsOf(fact.binders), equation(owed.name, fact.name)];
      if (fact.name.shape.sort !== owed.name.shape.sort) return [];
      const extra = theirs.filter((z) => !binders.some((own) => store.aliases(z, own) === true));
      const loosely = [same, ...extra.map((z) => freshness(owed.name, z))];
      return extra.length > 0 && theirs.length === binders.length
        ? [[same, ...equations(binders, theirs)], loosely]
        : [loosely];
    });
    return [...cited, ...binders.map((z) => [equation(owed.name, z)])];
  }
  const aligned = ({ pairs }: Equation): Constraint[] => itemsOf(pairs).map(([x, y]) => equation(x, y));
  const [mine, between] = [sides(owed).flat(), treesOf(owed)];
  const cited = known.flatMap((fact) => {
    if (fact.kind !== "=") return [];
    const sameTrees = owed.left !== owed.right && between.every((tree) => treesOf(fact).includes(tree));
    const matches = [sides(fact).flat(), sides(fact).reverse().flat()].filter(
      (theirs) =>
        lengthOf(fact.pairs) === lengthOf(owed.pairs) &&
        theirs.every((term, index) => {
          const [one, other] = [asName(term), asName(nth(mine, index))];
          return (
            one.shape.sort === other.shape.sort &&
            (one.shape.sort !== undefined || one === other || !store.isFixed(other))
          );
        }),
    );
    return [
      ...matches.map((theirs) => equations(mine, theirs)),
      ...(sameTrees ? [[...aligned(owed), ...aligned(fact)]] : []),
    ];
  });
  if (owed.left !== owed.right && between.every((tree) => store.isFixed(tree))) return cited;
  const unused = sides(owed).flatMap(([tree, ...binders]) => binders.map((z) => freshness(z, tree)));
  const same = equation(owed.left, owed.right);
  return [...cited, [...aligned(owed), same], [...unused, same]];
}

/**
 * Whether a constraint holds when every free name is chosen new. A free tree is then made of new names too, unless
 * one equation ties it to a fixed tree: then it is that tree, opened at new names.
 */
function holdsWithNewNames(store: Store, constraint: Constraint): boolean {
  const tieOf = (tree: Variable): Constraint | undefined =>
    store.suspendedOn(tree).find(([, each]) => treesOf(each).some((other) => store.isFixed(other)))?.[1];
  const freeSide = (tie: Constraint | undefined): Variable[] =>
    tie?.kind === "="
      ? sides(tie).flatMap(([tree, ...binders]) => (store.isFixed(asName(tree)) ? [] : binders))
      : [];
  const free = treesOf(constraint).filter((tree) => !store.isFixed(tree));
  const [tree] = free;
  if (free.length === treesOf(constraint).length && free.every((each) => tieOf(each) === undefined))
    return true;
  const tie = tree && tieOf(tree);
  const opened = freeSide(tie).map((name) => store.oldest(name));
  if (constraint.kind === "#")
    return !store.isFixed(constraint.name) && !opened.includes(store.oldest(constraint.name));
  if (free.length !== 1 || tie?.kind !== "=") return false;
  const spelling = (each: Equation): string =>
    sides(each)
      .map(([first, ...binders]) =>
        [asName(first), ...binders.map((name) => store.oldest(name))].map(({ id }) => id).join(),
      )
      .sort()
      .join(" ");
  return (
    spelling(tie) === spelling(constraint) &&
    new Set(opened).size === opened.length &&
    !opened.some((name) => store.isFixed(name))
  );
}

function owedSince(store: Store, since: number): [number, Constraint][] {
  const owed: [number, Constraint][] = [];
  store.step((store.clock - since) >> 3);
  for (let slot = since; slot < store.clock; slot++) {
    const constraint = store.suspended(slot);
    if (constraint !== undefined) owed.push([slot, constraint]);
  }
  return owed;
}

/** Whether the constraints added since the variables were fixed have a solution, whatever those variables are. */
function isForced(start: Store, since: number): boolean {
  for (const store of cases(start)) {
    if (isCited(store, since)) return true;
    const owed = owedSince(store, since).map(([, constraint]) => constraint);
    if (followsByNames(store, since, owed)) return true;
  }
  return false;
}

/** As `isForced`, where each constraint is much like one that is known. This needs few cases, however many names. */
function isCited(start: Store, since: number): boolean {
  for (const store of cases(start)) {
    const unmet = owedSince(store, since).filter(([, constraint]) => !holdsWithNewNames(store, constraint));
    if (unmet.length === 0) return true;
    const fixedTree = (constraint: Constraint): Variable | undefined =>
      treesOf(constraint).find((tree) => store.isFixed(tree));
    const nearby = unmet.flatMap(([, constraint]) =>
      treesOf(constraint).flatMap((tree) => (store.isFixed(tree) ? [] : store.suspendedOn(tree))),
    );
    const [slot, owed] =
      [...unmet, ...nearby].find(([, constraint]) => fixedTree(constraint) !== undefined) ?? nth(unmet, 0);
    const tree = fixedTree(owed);
    if (tree === undefined) throw new Error("a constraint on free trees is unmet");
    const known = store.suspendedOn(tree).flatMap(([at, fact]) => (at < since ? [fact] : []));
    for (const reason of reasons(store, owed, known)) {
      const attempt = store.fork();
      attempt.settle(slot);
      if (assume(attempt, reason) && isCited(attempt, since)) return true;
    }
    for (const each of treesOf(owed))
      if (store.isFixed(each)) store.doubt({ kind: "form", tree: each, isGuess: true });
  }
  return false;
}

/** What would have to be known for every solution of the store to be an instance of the answer. */
function doubtsAbout(store: Store, value: Term, answer: Answer): Doubt[] | "none" {
  const trial = store.fork();
  const doubts: Doubt[] = [];
  trial.fixed = { until: trial.clock, doubts };
  for (const slot of itemsOf(trial.pending)) trial.settle(slot);
  store.step(lengthOf(trial.pending));
  trial.pending = undefined;
  return load(trial, answer, value) !== undefined && isForced(trial, store.clock) ? "none" : doubts;
}

function split(store: Store, doubt: Doubt): Store[] {
  const options: ((branch: Store) => Constraint)[] = [];
  if (doubt.kind === "alias") {
    const { one, other } = doubt;
    options.push(
      () => freshness(one, other),
      () => equation(one, other),
    );
  } else {
    const { tree } = doubt;
    for (const tag of formsOf(tree.shape))
      options.push((branch) => equation(tree, blank(branch, tree.shape, tag)));
  }
  return options.flatMap((option) => {
    const branch = store.fork();
    return assume(branch, [option(branch)]) && isSatisfiable(branch) ? [branch] : [];
  });
}

function instancesOf(context: Context, answer: Answer): { store: Store; value: Term } {
  const store = context.store.fork();
  const value = load(store, answer);
  if (value === undefined) throw new Error("an answer has no instance");
  return { store, value };
}

export function overlap(context: Context, one: Answer, other: Answer): boolean {
  const { store, value } = instancesOf(context, one);
  return allows(store, value, other);
}

/** Whether each instance of an answer is an instance of one of the others. If not, it gives some that are not. */
export function coverage(
  context: Context,
  answer: Answer,
  others: readonly Answer[],
): "covered" | "undecided" | { store: Store; value: Term } {
  const { store: whole, value } = instancesOf(context, answer);
  const waiting = [{ store: whole, candidates: others, guesses: 0 }];
  let verdict: "covered" | "undecided" = "covered";
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const { store, guesses } = next;
    const candidates = next.candidates.filter((candidate) => allows(store, value, candidate));
    if (candidates.length === 0) return { store, value };
    let doubts: Doubt[] = [];
    const isCovered = candidates.some((candidate) => {
      const found = doubtsAbout(store, value, candidate);
      if (found !== "none") doubts = doubts.concat(found);
      return found === "none";
    });
    if (isCovered) continue;
    const sure = doubts.find((doubt) => doubt.kind === "alias" || !doubt.isGuess);
    const doubt = sure ?? (guesses < GUESSES ? doubts[guesses % doubts.length] : undefined);
    if (doubt === undefined) verdict = "undecided";
    else {
      for (const branch of split(store, doubt).reverse())
        waiting.push({ store: branch, candidates, guesses: guesses + (sure === undefined ? 1 : 0) });
    }
  }
  return verdict;
}
