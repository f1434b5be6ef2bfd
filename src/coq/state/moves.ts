// A derivation as the tree of moves of metatheory/State/Checker.v.
import { stepsOf } from "../../derive/steps.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { BOTH, focusPath, operatorOf } from "../../kernel/state/index.ts";
import type {
  Depths,
  Move,
  Sequent,
  StateJudgement,
  Statement,
  StateStep,
} from "../../kernel/state/index.ts";
import { Coder, side } from "./code.ts";
import { unwritable, type Programs } from "./programs.ts";
import { list, option, tuple, type Expression } from "./source.ts";
import { witness } from "./witness.ts";

type Parts = readonly (Expression | number)[];

/** Gives a theorem its place among those that the derivation uses. */
export type LemmaIndex = (theorem: Theorem<Statement>) => number;

function count(value: number): number {
  return Number.isSafeInteger(value) && value >= 0 ? value : unwritable("that number");
}

/** In Coq a test is an operation on a pair, and so one level deeper. */
function depthIn(term: Term, depth: number): number {
  const above = focusPath(term).slice(0, count(depth));
  return depth + above.filter(({ kind }) => kind === "test").length;
}

function depthsIn({ claim }: Sequent, depths: Depths): Expression {
  const each = BOTH.map((which) => {
    const depth = depths[which];
    return depth === undefined || claim.kind !== "terms" ? undefined : String(depthIn(claim[which], depth));
  });
  return tuple(...each.map(option));
}

function sequentArguments(programs: Programs, goal: Sequent, move: Move): Parts {
  const coder = Coder.of(programs, goal.scope);
  switch (move.rule) {
    case "arithmetic":
      return [witness(programs.source, coder, move.witness)];
    case "split":
      return [coder.formula(move.formula)];
    case "cases":
    case "alias":
      return [coder.index(move.variable)];
    case "run":
      return [side(move.side), `${count(move.steps - 1) + 1}%positive`];
    case "allocate":
      return [side(move.side)];
    case "ghost":
      return [coder.code(move.term)];
    case "share":
      return [coder.link(move)];
    case "invariant":
      return [coder.invariant(move.invariant), coder.state(move.state)];
    case "open":
      return [coder.number(move.island)];
    case "advance":
      return [coder.number(move.island), coder.state(move.state)];
    case "close":
      return [coder.number(move.island), count(move.choice), coder.values(move.values)];
    case "have":
      return [coder.spec(move.spec)];
    case "enter": {
      const inside = coder.under(goal.claim.kind === "spec" ? goal.claim.spec.before.variables : []);
      return [option(move.measure && inside.number(move.measure))];
    }
    case "use":
      return [count(move.index), coder.values(move.values), depthsIn(goal, move.depths)];
    case "call": {
      const template = [programs.variables(move.variables), programs.program(move.template)];
      return [...template, coder.values(move.values), depthsIn(goal, move.depths)];
    }
    case "exit":
      return [count(move.choice), coder.values(move.values)];
    case "known":
      return [count(move.index)];
    case "directions":
    case "diverge":
    case "parts":
    case "function":
      return [];
    default:
      return unwritable(`the rule ${move.rule} on a sequent`);
  }
}

/** The places of `cong` in Coq, from the outside in. */
function places(
  programs: Programs,
  goal: Statement,
  position: number,
  premise?: StateJudgement,
): Expression[] {
  const { left } = goal;
  const at = (part: number): Expression => `(At ${count(part)})`;
  if (left.kind === "test") return [at(0), at(position)];
  if (operatorOf(left) !== undefined) return [at(position - 1)];
  if ((left.kind !== "lam" && left.kind !== "nu") || premise?.relation !== "equivalent")
    return [at(position)];
  const variables = premise.variables.toArray();
  const fresh = variables.find((x) => !goal.variables.has(x)) ?? unwritable("a variable that is not new");
  const bodies = [programs.program(premise.left), programs.program(premise.right)];
  return [programs.source.apply("Under", programs.atom(fresh), programs.variables(variables), ...bodies)];
}

/** The moves of Coq that make one of the kernel's. All but the last have one premise. */
export function movesFor(
  programs: Programs,
  { conclusion: goal, move, premises }: StateStep,
  indexOf: LemmaIndex,
): Expression[] {
  if (move === undefined) return unwritable("an open goal");
  const made = (...parts: Parts): Expression => programs.source.apply(`move_${move.rule}`, ...parts);
  if (goal.relation === "sequent") return [made(...sequentArguments(programs, goal, move))];
  switch (move.rule) {
    case "trans":
      return [made(programs.program(move.middle))];
    case "cong":
      return places(programs, goal, move.position, premises[0]?.conclusion).map((place) => made(place));
    case "lemma": {
      // Of two types for one variable, the kernel takes the last.
      const types = [...new Map(move.types)].map(([a, type]) => tuple(programs.atom(a), programs.type(type)));
      return [made(indexOf(move.theorem), list(types))];
    }
    case "distinguish":
      return [made(programs.program(move.context), option(move.endless && side(move.endless)))];
    case "refl":
    case "sym":
    case "beta":
    case "relate":
      return [made()];
    default:
      return unwritable(`the rule ${move.rule} on a statement`);
  }
}

export function derivationFor(programs: Programs, derivation: StateStep, indexOf: LemmaIndex): Expression {
  const trees = new Map<StateStep, Expression>();
  for (const step of stepsOf(derivation)) {
    const above = step.premises.map((premise) => trees.get(premise) as Expression);
    const [tree] = movesFor(programs, step, indexOf).reduceRight(
      (premises, move) => [programs.source.apply("By", move, list(premises))],
      above,
    );
    trees.set(step, tree as Expression);
  }
  return trees.get(derivation) as Expression;
}
