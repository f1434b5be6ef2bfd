// Evaluation of open terms, with no derivation. It must agree with `deriveEvaluation` and `dropUnusedNames`.
import {
  app,
  bind,
  conditional,
  FALSE,
  isCompound,
  isValue,
  LIMITS,
  LimitExceeded,
} from "../../kernel/index.ts";
import { lookUp, name, nu, partAt, spend, stayWithin, test, TRUE } from "../../kernel/index.ts";
import type { Atom, AtomMap, Compound, Lam, Name, Term } from "../../kernel/index.ts";
import { freeAtoms, substituteAll } from "../../derive/terms.ts";

interface Closure {
  readonly kind: "closure";
  readonly lam: Lam;
  readonly environment: Environment;
  term: Term | undefined;
}

/** A compound term here is one that waits on a variable. */
type Result = Term | Closure;
type Environment = AtomMap<Result>;

interface Frame {
  readonly term: Compound;
  readonly environment: Environment;
  readonly first: Result | undefined;
  readonly outer: Frame | undefined;
}

function resultAsTerm(result: Result, depth: number = 0): Term {
  if (result.kind !== "closure") return result;
  stayWithin("depth", depth);
  return (result.term ??= substituted(result.lam, result.environment, depth + 1));
}

function substituted(term: Term, environment: Environment, depth: number = 0): Term {
  if (environment === undefined) return term;
  const values = new Map<Atom, Term>();
  for (const atom of freeAtoms(term).toArray()) {
    spend(1);
    const value = lookUp(environment, atom);
    if (value !== undefined && value !== atom) values.set(atom, resultAsTerm(value, depth));
  }
  return values.size === 0 ? term : substituteAll(term, values);
}

function compared(left: Term, right: Term): Term {
  if (left === right && isValue(left)) return TRUE;
  return left.kind === "name" && right.kind === "name" ? FALSE : test(left, right);
}

/**
 * What `program` becomes with these values for some of its variables: `ν`s for the names that it made and still
 * uses, around a value or a term that waits on a variable. A name among the values must not be bound in it.
 */
export function residual(program: Term, values: Iterable<readonly [Atom, Term]> = []): Term {
  const made = new Set<Name>();
  let environment: Environment;
  for (const [atom, value] of values) environment = bind(environment, atom, value);
  let term = program;
  let frame: Frame | undefined;
  for (let steps = 0; steps < LIMITS.evaluation; steps++) {
    spend(1);
    if (isCompound(term)) {
      frame = { term, environment, first: undefined, outer: frame };
      term = partAt(term, 0);
      continue;
    }
    if (term.kind === "nu") {
      // The first time, the binder itself serves as the new name, which spares a substitution.
      const { binder } = term;
      const fresh = made.has(binder) || program.names.has(binder) ? name(binder.label) : binder;
      stayWithin("names", made.add(fresh).size);
      if (fresh !== binder) environment = bind(environment, binder, fresh);
      term = term.body;
      continue;
    }
    let result: Result = term;
    if (term.kind === "lam") result = { kind: "closure", lam: term, environment, term: undefined };
    else if (term.kind !== "bool") result = lookUp(environment, term) ?? term;
    // Hands the result outwards until a frame has something more to run.
    for (;;) {
      if (frame === undefined) return bindUsed([...made], resultAsTerm(result));
      const { term: waiting, first, outer }: Frame = frame;
      environment = frame.environment;
      frame = outer;
      if (waiting.kind === "if") {
        if (result.kind === "bool") {
          term = result === TRUE ? waiting.whenTrue : waiting.whenFalse;
          break;
        }
        const whenTrue = substituted(waiting.whenTrue, environment);
        result = conditional(result as Term, whenTrue, substituted(waiting.whenFalse, environment));
      } else if (first === undefined) {
        frame = { term: waiting, environment, first: result, outer };
        term = partAt(waiting, 1);
        break;
      } else if (waiting.kind === "test") {
        result = compared(first as Term, result as Term);
      } else if (first.kind === "closure" && (result.kind === "closure" || isValue(result))) {
        environment = bind(first.environment, first.lam.binder, result);
        term = first.lam.body;
        break;
      } else {
        result = app(resultAsTerm(first), resultAsTerm(result));
      }
    }
  }
  throw new LimitExceeded("evaluation");
}

function bindUsed(names: readonly Name[], body: Term): Term {
  return names.reduceRight((inner, n) => (inner.names.has(n) ? nu(n, inner) : inner), body);
}
