// Guessing what a term amounts to when some of its names stay private. A guess is only ever a goal to prove.
import { app, atomSet, avoids, FALSE, isAtom, isCompound, occursFree, TRUE } from "../../kernel/index.ts";
import type { AtomSet, Judgement, Name, Term } from "../../kernel/index.ts";
import { isRedex, type Redex } from "../../derive/axioms.ts";
import type { Side } from "../../derive/steps.ts";
import { bodyUnder, closeUsed } from "../../derive/reorder.ts";
import { close, leadingNames, mapParts, partsOf, substituteAll } from "../../derive/terms.ts";
import type { Budget } from "../budget.ts";
import { partnerOf } from "./attempt.ts";

/** A private name that the term gives away. */
export interface Leak {
  readonly kind: "leak";
  readonly name: Name;
}

/** The term with every test against a hidden name false and, with `calls`, every boolean call that is given one. */
export function erase(whole: Term, names: AtomSet<Name>, calls: boolean, budget: Budget): Term | Leak {
  /** Why each `let` variable that had to be hidden was. */
  const causes = new Map<Term, Leak>();

  function visitLet({ fn, arg }: Redex, hidden: AtomSet): Term | Leak {
    const value = visit(arg, hidden);
    if (value.kind === "leak") causes.set(fn.binder, value);
    const body = visit(fn.body, value.kind === "leak" ? hidden.with(fn.binder) : hidden.without(fn.binder));
    if (body.kind === "leak" || value.kind === "leak" || !occursFree(fn.binder, body)) return body;
    return app(close(fn.binder, body), value);
  }

  function visit(term: Term, hidden: AtomSet): Term | Leak {
    if (term.kind === "constant" || avoids(term, hidden)) return term;
    budget.spend();
    if (isAtom(term)) return causes.get(term) ?? { kind: "leak", name: term as Name };
    if (!isCompound(term)) {
      const body = visit(term.body, hidden.without(term.binder));
      return body.kind === "leak" ? body : close(term.binder, body);
    }
    if (isRedex(term)) return visitLet(term, hidden);
    const [first, ...others] = partsOf(term) as [Term, ...Term[]];
    const isSecret = (part: Term): boolean =>
      term.kind === "test" && part.kind === "name" && hidden.has(part);
    const within = (part: Term): Term | Leak => (isSecret(part) ? part : visit(part, hidden));
    const head = within(first);
    if (term.kind === "if" && head.kind === "constant")
      return visit(head === TRUE ? term.whenTrue : term.whenFalse, hidden);
    const parts = [head, ...others.map(within)];
    const leak = parts.find((part) => part.kind === "leak");
    if (leak === undefined)
      return partsOf(term).some(isSecret) ? FALSE : mapParts(term, () => parts.shift() as Term);
    return calls && term.kind !== "if" && term.type.kind === "bool" ? FALSE : leak;
  }

  return visit(whole, names);
}

/** The most of its leading names that a term only tests against, once the branches behind those tests are gone. */
export function withoutSecrets(term: Term, budget: Budget): { secrets: Name[]; rest: Term } {
  const names = leadingNames(term);
  const body = bodyUnder(term, names.length);
  for (let hidden = atomSet(names); ;) {
    const erased = erase(body, hidden, false, budget);
    if (erased.kind !== "leak") return { secrets: hidden.toArray(), rest: closeUsed(names, erased) };
    hidden = hidden.without(erased.name);
  }
}

/** What the other side would write for a term of this one. */
export function mirror(goal: Judgement, side: Side, term: Term, budget: Budget): Term | Leak {
  const names = term.names.toArray();
  const hidden = atomSet(names.filter((n) => partnerOf(goal, side, n) === undefined));
  const erased = erase(term, hidden, false, budget);
  if (erased.kind === "leak") return erased;
  const moved = names
    .map((n) => [n, partnerOf(goal, side, n) ?? n] as const)
    .filter(([n, partner]) => n !== partner);
  return substituteAll(erased, new Map(moved));
}
