// A derivation is a graph of these plain records. Each states its own conclusion, and none is believed.
import { sameSetting, type Judgement } from "./judgements.ts";
import { ensure } from "./rejection.ts";
import type { RuleName } from "./rule-names.ts";
import type { Name, Term, Variable } from "./terms.ts";
import type { Type, TypeVariable } from "./types.ts";

export type Renaming = readonly (readonly [from: Name, to: Name])[];

/** The values put for one variable on each side. Outside the relational judgements they are the same. */
export interface Substituted {
  readonly variable: Variable;
  readonly left: Term;
  readonly right: Term;
}

/** What a theorem may rest on, beyond Stark's paper. */
export type Extension = "predicated" | "products";

export interface Theorem<J = Judgement> {
  /** The logic that made it, and the only one that may use it. */
  readonly logic: string;
  readonly statement: J;
  /** The rule applications checked for it. A lemma counts as one, and so does a shared step. */
  readonly steps: number;
  /** The extensions it rests on, through its lemmas too. */
  readonly extensions: readonly Extension[];
}

/** What the steps of every logic have. */
export interface Inference<J = unknown> {
  readonly rule: string;
  readonly conclusion: J;
  readonly premises: readonly Inference[];
}

/** A set of rules over judgements of its own. `check` knows no more of a logic than this. */
export interface Logic<S extends Inference, Statement> {
  readonly name: string;
  /** Throws unless the step follows from what its premises state. It tells `restsOn` of each extension that it needs. */
  checkStep(step: S, restsOn: (extension: Extension) => void): void;
  /** What the last step of a derivation states, as a copy that nobody can change afterwards. */
  statementOf(step: S, restsOn: (extension: Extension) => void): Statement;
}

export interface Step<J extends Judgement = Judgement> extends Inference<J> {
  /** The kernel refuses "sorry", which stands for a derivation still to be found. */
  readonly rule: RuleName | "sorry";
  readonly premises: readonly Step[];
  /** `lemma`: the theorem used. */
  readonly theorem?: Theorem;
  /** `distinguish`: the context `K`. */
  readonly context?: Term;
  /** `rename`: names that are not listed stay. Only under a span can the right side have its own. */
  readonly renaming?: { readonly left: Renaming; readonly right: Renaming };
  /** `substitute` */
  readonly values?: readonly Substituted[];
  /** `instantiate`: the types, and for each variable whose type changes, the variable that takes its place. */
  readonly instance?: {
    readonly types: readonly (readonly [TypeVariable, Type])[];
    readonly variables: readonly (readonly [from: Variable, to: Variable])[];
  };
  /** `pred_nu`: the names `t₁` and `t₂`, outermost first. */
  readonly opened?: { readonly left: readonly Name[]; readonly right: readonly Name[] };
  /** `transport`: the variable `b` and the term `M`. */
  readonly template?: { readonly variable: Variable; readonly term: Term };
}

/** A rule throws unless `goal` follows by it from the step's premises. All of them are well formed. */
export type Check<J extends Judgement> = (goal: J, step: Step) => void;

export interface Rule {
  readonly concludes: readonly Judgement["relation"][];
  /** How many premises it has; "varies" if the rule counts them itself. */
  readonly premises: number | "varies";
  readonly check: Check<never>;
  /** Whether it accounts for its premises' hypotheses itself. Otherwise each must be one of the goal's. */
  readonly movesHypotheses: boolean;
}

export type Rules = Partial<Record<RuleName, Rule>>;

export function rule<R extends Judgement["relation"]>(
  concludes: readonly R[],
  premises: Rule["premises"],
  check: Check<Extract<Judgement & { readonly relation: NoInfer<R> }, Judgement>>,
): Rule {
  return { concludes, premises, check, movesHypotheses: false };
}

export function movingHypotheses(plain: Rule): Rule {
  return { ...plain, movesHypotheses: true };
}

/** A refutation says that some values tell the sides apart. The other judgements speak of all values. */
export const UNIVERSAL = ["equal", "equivalent", "related", "predicated"] as const;
export const EVERY_RELATION = [...UNIVERSAL, "distinct"] as const;

/** The premises have been counted before any is asked for. */
export function premise(step: Step, index: number): Judgement {
  return (step.premises[index] as Step).conclusion;
}

/** A premise of the same kind and in the same context as `setting`. */
export function premiseIn<J extends Judgement>(setting: J, step: Step, index: number): J {
  const found = premise(step, index);
  ensure(sameSetting(found, setting), "premise-context");
  return found as J;
}
