// What the search knows on its way down: which names are public, how they came to be, and the cases taken.
import type { Name, Term, Type, Variable } from "../../kernel/index.ts";
import type { Side } from "../../derive/steps.ts";
import { positionAt } from "./parameters.ts";

/** A call that made names. */
export interface Level {
  /** The type of its result. */
  readonly type: Type;
  readonly path: Path;
  /** The pairs among its names, in the order they were found. */
  readonly links: Link[];
}

/** A name on one side. */
export interface Slot {
  readonly label: string;
  /** Absent if neither side made it. */
  readonly level: Level | undefined;
  /** Absent while it is private. */
  link: Link | undefined;
  /** Scratch space: its index in the list in which it was last numbered. */
  index: number;
}

/** A public pair of names. With no `given` and no `level`, it is a fresh argument. */
export interface Link extends Readonly<Record<Side, Slot>> {
  /** For a pair of the goal's own span, its left name. */
  readonly given?: Name;
  readonly level?: Level;
  /** The cases in which the two names came out. */
  readonly leak?: Path;
  /** Set if they came out only for some values of a parameter that was supplied before they were made. */
  readonly doubt?: Hoist | undefined;
}

/** The cases taken so far, latest first. */
export type Path = Choice | undefined;

/** The value of a variable, or for a product type, whether its first part is taken. */
export interface Choice {
  readonly subject: Variable | Type;
  readonly position: number;
  readonly value: Link | boolean;
  readonly previous: Path;
  /** Set if no context may be able to take this path. */
  readonly doubt: Hoist | undefined;
}

/**
 * The search splits a variable as late as it can, even below `ν`s that the variable is older than. That asks for
 * too much: one pairing for all its values, and cases in which it is a name not yet made. So a failure that rests
 * on either is no verdict, and asks instead for the split to be made above those `ν`s.
 */
export interface Hoist {
  readonly kind: "hoist";
  readonly level: Level;
  readonly variable: Variable;
}

/** The sides give these results, which cannot be related. With no results, no pairing of local names works. */
export interface Clash {
  readonly kind: "clash";
  readonly path: Path;
  readonly results: Readonly<Record<Side, Slot>> | Readonly<Record<Side, boolean>> | undefined;
}

export type Failure = Hoist | Clash;

/** How a subgoal is proved. */
export type Plan = { readonly premises: readonly Plan[]; readonly weight: number } & (
  | { readonly kind: "alike" }
  /** If it generalises, the fresh case is proved with the variable put back, and serves for its instances. */
  | { readonly kind: "split"; readonly variable: Variable; readonly generalises: boolean }
  | { readonly kind: "unpack"; readonly variable: Variable; readonly tuple: Term }
  | { readonly kind: "parts" }
  | { readonly kind: "call"; readonly variables: readonly Variable[] }
  /** For each `ν` on the left, the index of its partner on the right. */
  | { readonly kind: "open"; readonly partners: readonly (number | undefined)[] }
);

export function failed(outcome: Plan | Failure): outcome is Failure {
  return outcome.kind === "hoist" || outcome.kind === "clash";
}

export function slot(label: string, level?: Level): Slot {
  return { label, level, link: undefined, index: -1 };
}

export function link(found: Link): Link {
  found.left.link = found.right.link = found;
  found.level?.links.push(found);
  return found;
}

export function choose(previous: Path, variable: Variable, position: number, value: Link | boolean): Choice {
  let doubt = previous?.doubt;
  if (typeof value !== "boolean") {
    const { level } = value;
    const isYounger = level !== undefined && positionAt(level.type) > position;
    doubt = isYounger ? { kind: "hoist", level, variable } : (value.doubt ?? doubt);
  }
  return { subject: variable, position, value, previous, doubt };
}

export function choosePart(previous: Path, product: Type, isFirst: boolean): Choice {
  return {
    subject: product,
    position: positionAt(product),
    value: isFirst,
    previous,
    doubt: previous?.doubt,
  };
}

export type Choices = ReadonlyMap<Choice["subject"], Choice["value"]>;

/** What `path` chooses, in the order of the splits. A later split refines an earlier one. */
export function valuesOn(path: Path): Choices {
  const choices: [Choice["subject"], Choice["value"]][] = [];
  for (let choice = path; choice !== undefined; choice = choice.previous)
    choices.push([choice.subject, choice.value]);
  return new Map(choices.reverse());
}

/** The first split on `path` that lies below `level`, of a parameter that was supplied above it. */
export function lateSplit(level: Level, path: Path): Hoist | undefined {
  let variable: Variable | undefined;
  for (let choice = path; choice !== undefined && choice !== level.path; choice = choice.previous) {
    if (choice.position < positionAt(level.type)) variable = choice.subject as Variable;
  }
  return variable && { kind: "hoist", level, variable };
}

/** The pair that one of two clashing names belongs to, if any: a context can compare the result with it. */
export function knownPair({ left, right }: Readonly<Record<Side, Slot>>): Link | undefined {
  return left.link !== undefined && left.link.doubt === undefined ? left.link : (right.link ?? left.link);
}
