// Proves `e ≤ e'` for every value of the variables (Theorem 4.3). The left side is run, and each call that cannot be
// followed is noted, with an unknown for its result. The right side may then make only calls that the left side made.
import { bindingsOf, extend } from "../shared/bindings.ts";
import type { Steps } from "../shared/claims.ts";
import { composed, IDENTITY, inverse, transposition, type Renaming } from "../shared/renaming.ts";
import type { Type } from "../shared/simple-types.ts";
import { resolved } from "../shared/types.ts";
import { Case } from "./cases.ts";
import { expression, freeIn, numbered, type Expression } from "./expressions.ts";
import { atomSlots, firstAtoms, Machine, type Oracle } from "./machine.ts";
import { Relation, typeOfBoth, type Pair } from "./relating.ts";
import { isNameless } from "./types.ts";
import { permuted, UNIT, unpermuted, type Environment, type Unknown, type Value } from "./values.ts";

/** Two expressions of one type. Their outermost slots are the atoms in braces, and then the variables. */
export interface Sides {
  readonly atoms: number;
  readonly variables: readonly Type[];
  readonly left: Expression;
  readonly right: Expression;
  readonly type: Type;
}

/** Functions are compared inside functions this far. */
const NESTING = 24;
/** Recursion is followed through this many calls with unknown results. */
const CALLS = 64;
/** How many of the cases that failed are kept. */
const KEPT = 32;

interface Program {
  readonly code: Expression;
  readonly environment: Environment;
}

interface Call {
  readonly fn: Value;
  readonly argument: Value;
  readonly result: Unknown;
}

const APPLICATION = expression("apply", [numbered("local", 1), numbered("local", 0)]);

function partOfType(type: Type | undefined, index: number): Type | undefined {
  return type && resolved(type).parts[index];
}

/** What is common to the comparisons of one proof. */
interface Attempt {
  /** A recursive function is followed only while the unknowns that it inspects are less deep than this. */
  readonly depth: number;
  /** Whether more depth might have helped. */
  wasCut: boolean;
  readonly failures: Case[];
}

/** One case of comparing two programs. */
class Comparison {
  readonly #case: Case;
  readonly #attempt: Attempt;
  readonly #nesting: number;
  /** Calls that are known to end, here or in a comparison around this one. */
  readonly #ended: Call[];
  /** Calls of the left side whose generated atoms the right side can still share. */
  #unshared: Call[] = [];
  #relation: Relation;

  constructor(where: Case, attempt: Attempt, outer?: Comparison) {
    this.#case = where;
    this.#attempt = attempt;
    this.#nesting = outer === undefined ? 0 : outer.#nesting + 1;
    this.#ended = outer === undefined ? [] : [...outer.#ended];
    this.#relation = this.#newRelation();
  }

  holds(left: Program, right: Program, type: Type | undefined): boolean {
    const below = this.#run(left, "left");
    if (below === undefined) return true;
    const above = this.#run(right, "right");
    if (above !== undefined && this.#relation.with([[below, above, type]]) !== undefined) return true;
    if (this.#attempt.failures.length < KEPT) this.#attempt.failures.push(this.#case);
    return false;
  }

  #newRelation(): Relation {
    return new Relation(this.#case, (pair) => this.#functionsBelow(pair));
  }

  /** Nothing if it diverges, or if the right side makes a call that may. */
  #run({ code, environment }: Program, side: "left" | "right"): Value | undefined {
    const [where, attempt] = [this.#case, this.#attempt];
    let calls = 0;
    const oracle: Oracle = {
      outside: where,
      call: (fn, argument) => {
        calls++;
        return side === "left" ? this.#leftCall(fn, argument) : this.#rightCall(fn, argument);
      },
      // Whether the unknown has been split already plays no part, so that both sides stop at the same calls.
      isTooDeep: (subject, argument = UNIT) => {
        const isTooDeep =
          calls > CALLS || Math.max(subject.depth, this.#depthOf([argument])) >= attempt.depth;
        attempt.wasCut ||= isTooDeep;
        return isTooDeep;
      },
    };
    const newAtom = (): number => {
      const atom = where.newAtom();
      this.#relation[side].add(atom);
      return atom;
    };
    return new Machine(where.steps, newAtom, oracle).run(code, environment);
  }

  #depthOf(values: readonly Value[]): number {
    const { unknowns } = this.#case.survey(values);
    return unknowns.reduce((most, each) => Math.max(most, (unpermuted(each) as Unknown).depth), 0);
  }

  /** A call can give any atom that it was given, any outer one, or one that it generates, which is as good as outer. */
  #resultOf(fn: Value, argument: Value): Unknown {
    const core = unpermuted(fn);
    const type = core.kind === "unknown" ? partOfType(core.type, 1) : undefined;
    return this.#case.unknown(
      type,
      this.#case.survey([fn, argument]).atoms,
      this.#depthOf([fn, argument]) + 1,
    );
  }

  #leftCall(fn: Value, argument: Value): Value {
    const certain = this.#ended.filter(({ result: { type } }) => type !== undefined && isNameless(type));
    const same = certain.length === 0 ? undefined : this.#repeated(certain, fn, argument);
    if (same !== undefined) return same.result;
    const call = { fn, argument, result: this.#resultOf(fn, argument) };
    this.#ended.push(call);
    this.#unshared.push(call);
    return call.result;
  }

  /** A call that is this one, perhaps with other generated atoms. */
  #repeated(calls: readonly Call[], fn: Value, argument: Value): Call | undefined {
    const [where, relation] = [this.#case, this.#newRelation()];
    const [same] = this.#matches(calls, fn, argument, relation);
    if (same !== undefined) return same.call;
    // A relation pairs the atoms of two sides that have none in common, so this call gets new ones.
    let renaming = IDENTITY;
    for (const atom of where.survey([fn, argument]).atoms) {
      const other = where.newAtom();
      relation.right.add(other);
      renaming = composed(transposition(atom, other), renaming);
    }
    if (renaming === IDENTITY) return undefined;
    relation.left = new Set(where.survey(calls.flatMap((call) => [call.fn, call.argument])).atoms);
    const apart = (value: Value): Value => permuted(renaming, value, where.steps);
    const [alike] = this.#matches(calls, apart(fn), apart(argument), relation);
    return alike?.call;
  }

  #rightCall(fn: Value, argument: Value): Value | undefined {
    const where = this.#case;
    const matches = [...this.#matches(this.#ended, fn, argument, this.#relation)];
    const [first] = matches;
    if (first === undefined) return undefined;
    const { type } = first.call.result;
    if (type !== undefined && isNameless(type)) return first.call.result;
    const match = where.choose(
      [...matches.filter(({ call }) => this.#unshared.includes(call)), undefined],
      true,
    );
    // It ends, as the left side's call did, but with atoms of its own.
    if (match === undefined) return this.#resultOf(fn, argument);

    const { call, relation, mine, theirs } = match;
    const result = permuted(inverse(mine), call.result, where.steps);
    for (const atom of where.survey([result]).atoms) relation.left.delete(atom);
    // Through a function that is only related, this result may hold atoms that an earlier call generated.
    const position = this.#unshared.indexOf(call);
    this.#unshared = this.#unshared.filter(
      (_, index) => index > position || (index < position && !relation.isLoose),
    );
    this.#relation = relation;
    return permuted(theirs, permuted(inverse(relation.renaming), result, where.steps), where.steps);
  }

  /** The calls that are below this one, once each is permuted. Evaluation commutes with permutations. */
  *#matches(
    calls: readonly Call[],
    fn: Value,
    argument: Value,
    start: Relation,
  ): Iterable<{ call: Call; relation: Relation; mine: Renaming; theirs: Renaming }> {
    const { steps } = this.#case;
    const core = unpermuted(fn);
    const undone = (renaming: Renaming, value: Value): Value =>
      renaming === IDENTITY ? value : permuted(inverse(renaming), value, steps);
    for (const call of calls) {
      steps.step();
      const earlier = unpermuted(call.fn);
      if (earlier.kind !== core.kind || (core.kind === "unknown" && earlier !== core)) continue;
      const type = typeOfBoth(earlier, core);
      const ways = this.#permutationsOf(call.fn, call.argument).flatMap((mine) =>
        this.#permutationsOf(fn, argument).map((theirs) => ({ mine, theirs })),
      );
      for (const { mine, theirs } of ways) {
        const [one, other] = [undone(mine, call.fn), undone(theirs, fn)];
        // Functions are not applied to tell whether they are the same, since that is this very question.
        const relation = start
          .alike([one, other, type])
          ?.with([[undone(mine, call.argument), undone(theirs, argument), partOfType(type, 0)]]);
        if (relation === undefined) continue;
        yield { call, relation, mine, theirs };
        break;
      }
    }
  }

  /** No permutation, and the one that waits on the first unknown of a call. */
  #permutationsOf(fn: Value, argument: Value): Renaming[] {
    const waiting = this.#case.survey([fn, argument]).unknowns.find(({ kind }) => kind === "permuted");
    return waiting?.kind === "permuted" ? [IDENTITY, waiting.renaming] : [IDENTITY];
  }

  /** Corollary 4.6 (vi). For two recursive functions, it first tries their bodies with one unknown for both names. */
  #functionsBelow([left, right, type]: Pair): boolean {
    if (this.#nesting >= NESTING) return false;
    const { atoms } = this.#case.survey([left, right]);
    const compare = (isOpen: boolean): boolean =>
      this.#case.always((where) => {
        const argument = where.unknown(partOfType(type, 0), atoms, 0);
        where.subjects.push(argument);
        const self = where.unknown(type, atoms, 0);
        const applied = (fn: Value): Program => ({
          code: APPLICATION,
          environment: bindingsOf([isOpen ? withSelf(fn, self, where.steps) : fn, argument]),
        });
        return new Comparison(where, this.#attempt, this).holds(
          applied(left),
          applied(right),
          partOfType(type, 1),
        );
      });
    return (isRecursive(left) && isRecursive(right) && compare(true)) || compare(false);
  }
}

function isRecursive(fn: Value): boolean {
  const core = unpermuted(fn);
  return core.kind === "closure" && freeIn(core.code).isRecursive;
}

/** The function, with another value where it calls itself. */
function withSelf(fn: Value, self: Value, steps: Steps): Value {
  if (fn.kind === "permuted")
    return permuted(
      fn.renaming,
      withSelf(fn.body, permuted(inverse(fn.renaming), self, steps), steps),
      steps,
    );
  return fn.kind === "closure" ? { ...fn, self } : fn;
}

const DEPTHS = [0, 1, 2, 3, 4, 6, 8, 16, 64];

/** True only if the left side is below the right. `failures` gets cases in which that could not be shown. */
export function isBelow(
  { atoms, variables, left, right, type }: Sides,
  steps: Steps,
  failures: Case[],
): boolean {
  for (const depth of DEPTHS) {
    const attempt: Attempt = { depth, wasCut: false, failures };
    const holds = new Case(steps, atoms).always((where) => {
      let environment = atomSlots(firstAtoms(atoms));
      for (const each of variables) {
        const variable = where.unknown(each, [], 0);
        where.subjects.push(variable);
        environment = extend(environment, variable);
      }
      return new Comparison(where, attempt).holds(
        { code: left, environment },
        { code: right, environment },
        type,
      );
    });
    if (holds || !attempt.wasCut) return holds;
  }
  return false;
}
