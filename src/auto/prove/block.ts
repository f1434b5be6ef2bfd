// What a normal term does when it runs: the names it makes, its calls and its conditions, outside every `λ`.
import { isAtom, isCompound, isValue, NO_ATOMS, sameTerm } from "../../kernel/index.ts";
import type { App, AtomSet, Context, Name, Term, Test, Variable } from "../../kernel/index.ts";
import { isRedex, type Redex } from "../../derive/axioms.ts";
import { partsOf, subtermsOf } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import { isPlainTest } from "../normalise/conditions.ts";
import { VISIT } from "../normalise/occurrences.ts";

export interface Call {
  readonly term: App;
  /** Whether it runs whichever way the conditions go. */
  readonly certain: boolean;
  /** Whether it waits for no other call. It may still use names that the block makes. */
  readonly ready: boolean;
}

export interface Block {
  readonly names: Name[];
  /** The calls of variables, in the order they run. */
  readonly calls: Call[];
  /** The first condition that is certain to be met and depends on the context alone. */
  condition: Term | undefined;
  /** The tests against a name, and the `let`s, that are certain to run and use a call made from the context alone. */
  readonly users: (Test | Redex)[];
}

/** A boolean variable, or a test of atoms. */
export function isPlainCondition(term: Term): boolean {
  return isPlainTest(term) || (term.kind === "variable" && term.type.kind === "bool");
}

export function blockOf(context: Context, whole: Term, budget: Budget): Block {
  const block: Block = { names: [], calls: [], condition: undefined, users: [] };

  const inScope = (term: Term): boolean =>
    term.variables.isSubsetOf(context.variables) && term.names.isSubsetOf(context.names);

  function meet(term: Term, certain: boolean): void {
    if (certain && isPlainCondition(term) && inScope(term)) block.condition ??= term;
  }

  function visit(term: Term, certain: boolean): void {
    budget.spend(VISIT);
    if (term.kind === "nu") {
      block.names.push(term.binder);
      visit(term.body, certain);
    } else if (isRedex(term)) {
      meet(term.arg, certain);
      if (certain && term.arg.kind === "app" && inScope(term.arg)) block.users.push(term);
      visit(term.arg, certain);
      visit(term.fn.body, certain);
    } else if (isCompound(term)) {
      if (term.kind === "if") meet(term.condition, certain);
      if (term.kind === "pair") for (const part of partsOf(term).filter(isPlainTest)) meet(part, certain);
      if (
        certain &&
        term.kind === "test" &&
        term.left.kind === "app" &&
        term.right.kind === "name" &&
        inScope(term)
      )
        block.users.push(term);
      partsOf(term).forEach((part, position) =>
        visit(part, certain && (term.kind !== "if" || position === 0)),
      );
      if (term.kind !== "app" || term.fn.kind !== "variable") return;
      const ready =
        (isValue(term.arg) || isPlainTest(term.arg)) && term.variables.isSubsetOf(context.variables);
      block.calls.push({ term, certain, ready });
    }
  }

  visit(whole, true);
  return block;
}

export function distinctTerms<T extends Term>(terms: readonly T[], budget: Budget): T[] {
  const distinct: T[] = [];
  for (const term of terms) {
    budget.spend(distinct.length * VISIT);
    if (!distinct.some((earlier) => sameTerm(earlier, term))) distinct.push(term);
  }
  return distinct;
}

/** The first free variable that the term tests or branches on, under a `λ` or not. */
export function testedVariable(whole: Term, budget: Budget): Variable | undefined {
  const ground = whole.variables.toArray().filter(({ type }) => type.kind === "bool" || type.kind === "name");
  const waiting = [{ term: whole, free: ground.reduce<AtomSet>((set, x) => set.with(x), NO_ATOMS) }];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const { term, free } = next;
    budget.spend(VISIT);
    if (term.variables.isDisjointFrom(free)) continue;
    const inspected = term.kind === "if" ? [term.condition] : term.kind === "test" ? partsOf(term) : [];
    const found = inspected.find((part) => isAtom(part) && free.has(part));
    if (found !== undefined) return found as Variable;
    const inner = term.kind === "lam" ? free.without(term.binder) : free;
    for (const part of subtermsOf(term).reverse()) waiting.push({ term: part, free: inner });
  }
  return undefined;
}
