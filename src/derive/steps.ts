// Making judgements and steps. A step states its conclusion, so a proof can be built from either end.
import {
  ALLOCATION,
  isRelational,
  leftNames,
  NO_ATOMS,
  rightNames,
  sameSetting,
  Span,
  spend,
} from "../kernel/index.ts";
import type {
  Atom,
  AtomSet,
  Context,
  Equation,
  Judgement,
  Name,
  Step,
  Term,
  Variable,
} from "../kernel/index.ts";

export type Side = "left" | "right";
export const SIDES: readonly Side[] = ["left", "right"];

export const EMPTY_CONTEXT: Context = { names: NO_ATOMS, variables: NO_ATOMS };
const NO_PREMISES: readonly Step[] = [];

export function step<J extends Judgement>(
  rule: Step["rule"],
  conclusion: J,
  premises: readonly Step[] = NO_PREMISES,
): Step<J> {
  // With its conclusion and its list of premises, a step is half as large again as a term.
  spend(1.5 * ALLOCATION);
  // An empty literal has room for four fields, so the kernel's mark will need no storage of its own.
  const made: { -readonly [Field in keyof Step<J>]?: Step<J>[Field] } = {};
  made.rule = rule;
  made.conclusion = conclusion;
  made.premises = premises;
  return made as Step<J>;
}

/** Stands for a derivation still to be found. The kernel has no such rule, and refuses it. */
export function hole<J extends Judgement>(goal: J): Step<J> {
  return step("sorry", goal);
}

/** Every step of a derivation, once each, with premises before the steps that use them. */
export function stepsOf<S extends { readonly premises: readonly S[] } = Step>(derivation: S): S[] {
  const order: S[] = [];
  const seen = new Set([derivation]);
  const path = [{ at: derivation, next: 0 }];
  for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
    const premise = top.at.premises[top.next++];
    if (premise === undefined) {
      order.push(top.at);
      path.pop();
    } else if (!seen.has(premise)) {
      seen.add(premise);
      path.push({ at: premise, next: 0 });
    }
  }
  return order;
}

export function equation(
  { names, variables }: Context,
  left: Term,
  right: Term,
  relation: Equation["relation"] = "equal",
): Equation {
  return { relation, names, variables, left, right };
}

/** A judgement like `judgement`, about other terms and perhaps other variables. */
export function withSides<J extends Judgement>(
  judgement: J,
  left: Term,
  right: Term,
  variables: AtomSet<Variable> = judgement.variables,
): J {
  const { relation } = judgement;
  const known: Judgement = judgement;
  if (!isRelational(known)) return { relation, names: known.names, variables, left, right } as J;
  if (known.relation === "related") return { relation, span: known.span, variables, left, right } as J;
  return { ...judgement, variables, left, right };
}

/** The context in which one side of a judgement is typed. */
export function contextOf(judgement: Judgement, side: Side): Context {
  if (!isRelational(judgement)) return judgement;
  return {
    names: side === "left" ? leftNames(judgement) : rightNames(judgement),
    variables: judgement.variables,
  };
}

export function extend({ names, variables }: Context, atom: Atom): Context {
  return atom.kind === "name"
    ? { names: names.with(atom), variables }
    : { names, variables: variables.with(atom) };
}

export function restrict({ names, variables }: Context, atom: Atom): Context {
  return atom.kind === "name"
    ? { names: names.without(atom), variables }
    : { names, variables: variables.without(atom) };
}

export function identitySpan(names: AtomSet<Name>): Span {
  return Span.of(names.toArray().map((n) => ({ left: n, right: n })));
}

/** The same fact in the larger setting of `goal`. */
export function weaken<J extends Judgement>(proof: Step<J>, goal: J): Step<J> {
  const { conclusion } = proof;
  if (sameSetting(conclusion, goal)) return proof;
  return step("weaken", withSides(goal, conclusion.left, conclusion.right), [proof]);
}
