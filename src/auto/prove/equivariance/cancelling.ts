// A term that permutes new names around an older function, as a membrane does, is undone by permuting them again.
import type { Context, Name, Nu, Term, Variable } from "../../../kernel/index.ts";
import { isRefl, refl, trans, type EquationProof } from "../../../derive/equations.ts";
import { leadingNames } from "../../../derive/terms.ts";
import type { Budget } from "../../budget.ts";
import { andThen, underBinder } from "../../normalise/bindings.ts";
import type { Rewriter } from "../../normalise/subterms.ts";
import type { Solver } from "../attempt.ts";
import { swapAround, type Locator } from "./laws.ts";
import { allSubterms, atNewerNames, olderFunctions } from "./sites.ts";

/** Two of the names that a term starts with, by their places. */
type Swap = readonly [number, number];

/** The `ν` that has `depth` others before it. */
function nameAt(depth: number): Locator {
  return (context, term, rewrite) =>
    depth === 0
      ? rewrite(context, term)
      : underBinder(context, term as Nu, (within, body) => nameAt(depth - 1)(within, body, rewrite));
}

/** Makes the swaps one after another, around each of the functions. */
function permuted(
  budget: Budget,
  context: Context,
  term: Nu,
  swaps: readonly Swap[],
  functions: Variable[],
): EquationProof {
  let proof = refl(context, term);
  for (const swap of swaps) {
    const [outer, inner] = [Math.min(...swap), Math.max(...swap)];
    for (const f of functions) {
      budget.spend(60 + proof.conclusion.right.size);
      const swapped: Rewriter = (within, made) =>
        swapAround(budget, within, made as Nu, f, nameAt(inner - outer - 1));
      proof = trans(proof, nameAt(outer)(context, proof.conclusion.right, swapped));
    }
  }
  return proof;
}

/** The swaps of the first name with a later one, where the term tests both. */
function swapsOfFirst(budget: Budget, term: Nu): Swap[] {
  const names = leadingNames(term);
  if (names.length < 2) return [];
  const tested = new Set(
    [...allSubterms(budget, term)].flatMap((part) => (part.kind === "test" ? [part.left, part.right] : [])),
  );
  return tested.has(term.binder)
    ? names.flatMap((n, at) => (at > 0 && tested.has(n) ? [[0, at] as const] : []))
    : [];
}

/** Where `if x = a then b else if x = b then c …` sends each name. */
function tableIn(term: Term): Map<Term, Term> {
  const table = new Map<Term, Term>();
  for (let row = term; row.kind === "if" && row.condition.kind === "test"; row = row.whenFalse)
    table.set(row.condition.right, row.whenTrue);
  return table;
}

/** The longer cycles through the first name that the term has a table for, each as swaps. */
function cyclesOfFirst(budget: Budget, term: Nu): Swap[][] {
  const names = leadingNames(term);
  const cycles = new Map<string, Swap[]>();
  for (const part of names.length < 3 ? [] : allSubterms(budget, term)) {
    const table = tableIn(part);
    budget.spend(table.size);
    const places: number[] = [];
    let next = table.get(term.binder);
    for (
      ;
      next !== term.binder && names.includes(next as Name) && places.length < table.size;
      next = table.get(next as Name)
    )
      places.push(names.indexOf(next as Name));
    if (next === term.binder && places.length > 1)
      cycles.set(
        places.join(),
        places.map((at) => [0, at]),
      );
  }
  return [...cycles.values()];
}

/** Swaps around all the older functions or one of them, as long as that makes the normal form smaller. */
export function cancelSwaps(solver: Solver, context: Context, whole: Term): EquationProof {
  const { budget, normaliser } = solver;
  const cancelled = atNewerNames(budget, context, whole, (within, term) => {
    const functions = olderFunctions(term);
    const choices = functions.length === 1 ? [functions] : [functions, ...functions.map((f) => [f])];
    for (const swap of swapsOfFirst(budget, term)) {
      for (const chosen of choices) {
        const swapped = permuted(budget, within, term, [swap], chosen);
        const proof = trans(swapped, normaliser.run(within, swapped.conclusion.right));
        if (proof.conclusion.right.size < term.size) return proof;
      }
    }
    return refl(within, term);
  });
  if (isRefl(cancelled)) return cancelled;
  return andThen(cancelled, (_, rest: Term) => cancelSwaps(solver, context, rest));
}

/**
 * The term under each permutation that it suggests: its cycles, or if it has none, its first swap. They are for
 * permutations that cancel although no normal form shows it, as those of a tuple do.
 */
export function* guessPermutations(
  { budget }: Solver,
  context: Context,
  whole: Term,
): Generator<EquationProof> {
  const guess = (suggest: (term: Nu) => Swap[][], wanted: number): EquationProof => {
    let passed = 0;
    return atNewerNames(budget, context, whole, (within, term) => {
      const suggested = passed > wanted ? [] : suggest(term);
      const swaps = suggested[wanted - passed] ?? [];
      passed += suggested.length;
      return permuted(budget, within, term, swaps, olderFunctions(term));
    });
  };
  const cycleAt = (index: number): EquationProof => guess((term) => cyclesOfFirst(budget, term), index);
  let count = 0;
  for (let cycle = cycleAt(0); !isRefl(cycle); cycle = cycleAt(++count)) yield cycle;
  if (count > 0) return;
  const swap = guess((term) => swapsOfFirst(budget, term).map((one) => [one]), 0);
  if (!isRefl(swap)) yield swap;
}
