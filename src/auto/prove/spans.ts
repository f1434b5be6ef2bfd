// The search for the span. Local names start private, and two are paired only when a failed attempt asks for it.
import { isPair, isRelational, sameTerm, tidied } from "../../kernel/index.ts";
import type { Entry, Judgement, Name, Term } from "../../kernel/index.ts";
import { contextOf, SIDES, withSides, type Side } from "../../derive/steps.ts";
import { leadingNames, substituteAll } from "../../derive/terms.ts";
import { entryKey, failed, failure, type Attempt, type Effort, type Solver } from "./attempt.ts";
import { blockOf } from "./block.ts";
import { areAlike } from "./congruence.ts";
import { withoutSecrets } from "./erase.ts";
import { IDENTITY, MANY_NAMES, openNames, withUnusedPartner, type Permutation } from "./opening.ts";

/** Goes on with the names open. `onRight` says what a term of the right side has become, which matters under `≡`. */
export type Opened = (goal: Judgement, onRight: (term: Term) => Term) => Attempt;

/** The local names that must be opened now. Others are opened only as the partners of these. */
export type Required = Readonly<Record<Side, readonly Name[]>>;

/** An entry with one name stands for that name and a partner that is never used. */
type Pairs = readonly Entry[];

function keyOf(pairs: Pairs): string {
  return pairs.map(entryKey).sort().join();
}

function share(one: Entry, other: Entry): boolean {
  return SIDES.some((side) => one[side] !== undefined && one[side] === other[side]);
}

/** A real partner may take the place of an unused one, and of nothing else. */
function withPair(pairs: Pairs, entry: Entry): Pairs | undefined {
  const rivals = pairs.filter((pair) => share(pair, entry));
  if (rivals.some((rival) => isPair(rival) || !isPair(entry))) return undefined;
  return [...pairs.filter((pair) => !rivals.includes(pair)), entry];
}

/** The choices at one place where the sides make names. The goal's binders are distinct: see `withDistinctBinders`. */
export class SpanSearch {
  readonly #solver: Solver;
  readonly #goal: Judgement;
  readonly #required: Required;
  readonly #moves: Permutation;
  readonly #local: Readonly<Record<Side, ReadonlySet<Name>>>;

  constructor(solver: Solver, goal: Judgement, required: Required, moves: Permutation = IDENTITY) {
    const local = (side: Side): Set<Name> =>
      new Set(blockOf(contextOf(goal, side), goal[side], solver.budget).names);
    this.#solver = solver;
    this.#goal = goal;
    this.#required = required;
    this.#moves = moves;
    this.#local = { left: local("left"), right: local("right") };
  }

  run(effort: Effort, next: Opened): Attempt {
    const { learnt, budget } = this.#solver;
    const { left, right } = this.#goal;
    const known = learnt.get(left);
    const start =
      known !== undefined && sameTerm(known.right, right)
        ? known.pairs.filter((pair) => this.#isOwn(pair))
        : [];
    const waiting: Pairs[] = effort === "thorough" && start.length > 0 ? [[], start] : [start];
    waiting.push(...this.#leaked());
    const tried = new Set<string>();
    const elsewhere: Entry[] = [];
    let remaining: Judgement | undefined;
    for (let pairs = waiting.pop(); pairs !== undefined; pairs = waiting.pop()) {
      budget.spend(1 + pairs.length);
      const key = keyOf(pairs);
      if (tried.has(key)) continue;
      tried.add(key);
      const attempt = this.#attempt(pairs, next);
      if (!failed(attempt)) return attempt;
      if (remaining === undefined || pairs.every(isPair)) remaining = attempt.remaining;
      const foreign = attempt.wanted.filter((entry) => !this.#isOwn(entry));
      // An outer span may change and bring the search back here, where it need not start again.
      if (foreign.length > 0 && elsewhere.length === 0) learnt.set(left, { right, pairs });
      elsewhere.push(...foreign);
      const larger = this.#extensions(pairs, attempt.wanted, effort);
      waiting.push(...larger.reverse());
    }
    return failure(remaining ?? this.#goal, elsewhere);
  }

  /** Finding many pairs one by one is slow. If the sides are alike once their secrets are gone, that gives them all. */
  #leaked(): Pairs[] {
    const [goal, { budget }] = [this.#goal, this.#solver];
    if (goal.relation !== "related" || SIDES.some((side) => leadingNames(goal[side]).length < MANY_NAMES))
      return [];
    const [left, right] = SIDES.map((side) => tidied(withoutSecrets(goal[side], budget).rest)) as [
      Term,
      Term,
    ];
    if (!areAlike(withSides(goal, left, right), budget)) return [];
    const partners = leadingNames(right);
    return [leadingNames(left).map((n, at) => ({ left: n, right: partners[at] }))];
  }

  #isOwn({ left, right }: Entry): boolean {
    if (left !== undefined && (!this.#local.left.has(left) || this.#moves.has(left))) return false;
    return right === undefined || this.#local.right.has(right);
  }

  #extensions(pairs: Pairs, wanted: readonly Entry[], effort: Effort): Pairs[] {
    const asked = wanted.filter((entry) => this.#isOwn(entry));
    const larger = [...asked, ...this.#guesses(pairs)].flatMap((entry) => [withPair(pairs, entry) ?? []]);
    return larger.filter(({ length }) => length > 0).slice(0, effort === "thorough" ? undefined : 1);
  }

  /** Under `≡` nothing is private, so a missing pair may show only as a wrong boolean. */
  #guesses(pairs: Pairs): Entry[] {
    if (isRelational(this.#goal)) return [];
    const single = (side: Side, names: Iterable<Name>): Name[] =>
      [...names].filter((n) => !pairs.some((pair) => pair[side] === n));
    const [[left], [right]] = [single("left", this.#required.left), single("right", this.#required.right)];
    if (left !== undefined)
      return single("right", this.#local.right).map((other) => ({ left, right: other }));
    return right === undefined
      ? []
      : single("left", this.#local.left).map((other) => ({ left: other, right }));
  }

  #attempt(pairs: Pairs, next: Opened): Attempt {
    const entries: Entry[] = [];
    for (const side of SIDES) {
      const required = new Set(this.#required[side]);
      const paired = new Map(pairs.map((pair) => [pair[side], pair]));
      for (const n of this.#local[side]) {
        const pair = paired.get(n);
        if (pair === undefined && required.has(n))
          entries.push({ left: undefined, right: undefined, [side]: n });
        else if (pair !== undefined && (side === "left" || !isPair(pair)))
          entries.push(withUnusedPartner(pair));
      }
    }
    const merged = isRelational(this.#goal) ? [] : entries.filter(isPair);
    const renaming = new Map(merged.map(({ left, right }) => [right, left]));
    return openNames(this.#goal, entries, this.#moves, this.#solver.budget, (goal) =>
      next(goal, (term) => substituteAll(term, renaming)),
    );
  }
}
