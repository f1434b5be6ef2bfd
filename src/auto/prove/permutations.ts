// Guessing symmetries: permutations of local names that take the calls of a term to calls of that term.
import { atomSet, type Name, type Term } from "../../kernel/index.ts";
import { isRedex } from "../../derive/axioms.ts";
import { spine, subtermsOf } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import { VISIT } from "../normalise/occurrences.ts";
import type { Permutation } from "./opening.ts";

/** A call, as its function and the local names in each argument. */
interface Use {
  readonly head: string;
  readonly args: readonly (readonly Name[])[];
}

function usesIn(whole: Term, names: readonly Name[], budget: Budget): Use[] {
  const local = atomSet(names);
  const results = new Set<Term>();
  const uses: Use[] = [];
  const waiting = [whole];
  for (let term = waiting.pop(); term !== undefined; term = waiting.pop()) {
    budget.spend(VISIT);
    if (isRedex(term)) results.add(term.fn.binder);
    const { head, args } = spine(term);
    waiting.push(...args, ...subtermsOf(head));
    const given = args.map((arg) => arg.names.minus(arg.names.minus(local)).toArray());
    // A symmetry may exchange the results of two calls, so those count as one function.
    if (head.kind === "variable" && given.flat().length > 0)
      uses.push({ head: results.has(head) ? "" : String(head.id), args: given });
  }
  return uses;
}

/** Whether any of the names that a term makes, under a `λ` or not, may be exchanged. */
export function mayBeSymmetric(whole: Term, budget: Budget): boolean {
  const subterms = new Set([whole]);
  for (const term of subterms) for (const part of subtermsOf(term)) subterms.add(part);
  budget.spend(subterms.size * VISIT);
  const names = new Set([...subterms].flatMap((term) => (term.kind === "nu" ? term.binder : [])));
  return symmetriesOf(whole, [...names], true, budget).next().done !== true;
}

/** The key of a use once its names are moved, if the map says where each of them goes. */
function keyOf({ head, args }: Use, image: (n: Name) => Name | undefined): string | undefined {
  const moved = args.map((names) => names.map((n) => image(n)?.id));
  if (moved.flat().includes(undefined)) return undefined;
  return [head, ...moved.map((ids) => ids.sort().join())].join(" ");
}

/**
 * The candidates other than the identity. `smallFirst` starts with the exchanges of two names, and otherwise the
 * longest cycles come first.
 */
export function* symmetriesOf(
  term: Term,
  local: readonly Name[],
  smallFirst: boolean,
  budget: Budget,
): Generator<Permutation> {
  const uses = usesIn(term, local, budget);
  const present = new Set(uses.map((use) => keyOf(use, (n) => n)));
  const given = new Set(uses.flatMap(({ args }) => args.flat()));
  const names = local.filter((n) => given.has(n));
  const chosen = new Map<Name, Name>();

  function fits(image: (n: Name) => Name | undefined): boolean {
    budget.spend(uses.length);
    return uses.map((use) => keyOf(use, image)).every((key) => key === undefined || present.has(key));
  }

  function* completions(index: number): Generator<Permutation> {
    const n = names[index];
    if (n === undefined) {
      const moves = new Map([...chosen].filter(([from, to]) => from !== to));
      if (moves.size > (smallFirst ? 2 : 0)) yield moves;
      return;
    }
    const taken = new Set(chosen.values());
    for (const image of [...names.slice(index + 1), ...names.slice(0, index + 1)]) {
      if (taken.has(image)) continue;
      chosen.set(n, image);
      if (fits((m) => chosen.get(m))) yield* completions(index + 1);
      chosen.delete(n);
    }
  }

  for (const [index, one] of smallFirst ? names.entries() : []) {
    for (const other of names.slice(index + 1)) {
      const swap = new Map([
        [one, other],
        [other, one],
      ]);
      if (fits((n) => swap.get(n) ?? n)) yield swap;
    }
  }
  yield* completions(0);
}
