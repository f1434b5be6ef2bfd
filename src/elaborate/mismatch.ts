// What is said when two types disagree.
import { typeVariable } from "../kernel/index.ts";
import { AS_DECLARED, printType } from "../syntax/printer.ts";
import { Problem, type Range, type Related } from "../syntax/problem.ts";
import { formOf, solver, type Clash, type Shape } from "./unification.ts";

/** From the type that was found and the one that is needed, each in backquotes: the message, and then advice. */
export type Complaint = (found: string, needed: string) => readonly [string, ...string[]];

export const COMPLAINTS = {
  condition: (found) => [
    `a condition must have type \`o\`, but this has type ${found}`,
    "Use a boolean here, such as a test `a = b`.",
  ],
  branch: (found, needed) => [
    `this branch has type ${found}, but the other has type ${needed}`,
    "Give both branches of the `if` one type.",
  ],
  function: (found) => [
    `this has type ${found}, so it cannot be applied to an argument`,
    "Remove the argument after it, or check the parentheses.",
  ],
  pair: (found) => [
    `this has type ${found}, so it has no parts \`.1\` and \`.2\``,
    "`f x.1` is `f (x.1)`. For a part of a result, write `(f x).1`.",
  ],
  pattern: (found, needed) => [
    `this has type ${found}, but the pattern has type ${needed}`,
    "Give the pattern the form of the value. `(x, y, z)` is `(x, (y, z))`.",
  ],
  patternType: (found, needed) => [
    `this pattern has type ${found}, but it is declared to have type ${needed}`,
    "Change the pattern or the type. A type at the end is for every binder that has none of its own.",
  ],
  annotation: (found, needed) => [
    `this has type ${found}, but it is declared to have type ${needed}`,
    "Change the term or the type.",
  ],
  side: (found, needed) => [
    `this has type ${found}, but the other side has type ${needed}`,
    "Only terms of one type can be compared. Change one of them.",
  ],
  expected: (found, needed) => [
    `this has type ${found}, but ${needed} is needed`,
    "Only terms of one type can be compared. Change one of them.",
  ],
} satisfies Record<string, Complaint>;

export const NEGATION = "To negate a boolean, write `not b` or `¬b`.";

export function operandComplaint(operator: string): Complaint {
  if (operator === "=")
    return (found) => [
      `\`=\` compares names, but this has type ${found}`,
      "To state an equation, write `≡` or `==`. To compare booleans, use `⇔` or `<=>`.",
    ];
  if (operator === "≠")
    return (found) => [
      `\`≠\` compares names, but this has type ${found}`,
      "To state that two terms differ, write `≉` or `!~`. For booleans, write `¬(B ⇔ C)`.",
    ];
  return (found) => [
    `\`${operator}\` takes booleans, but this has type ${found}`,
    "Use a boolean here, such as a test `a = b`.",
  ];
}

export function argumentComplaint(advice: () => string): Complaint {
  return (found, needed) => [`this argument has type ${found}, but ${needed} is needed`, advice()];
}

/** In backquotes, with `_` for what is not known yet. */
export function quoted(shape: Shape): string {
  return `\`${printType(solver(() => typeVariable("_"))(shape), AS_DECLARED)}\``;
}

export interface Mismatch {
  readonly needed: Shape;
  readonly found: Shape;
  readonly clash: Clash;
  readonly at: Range;
  /** What asks for the type, such as the function of an argument. It is shown when no better place is known. */
  readonly asker: Range | undefined;
}

export function mismatchProblem(
  { needed, found, clash, at, asker }: Mismatch,
  complaint: Complaint,
): Problem {
  if (clash.some(({ kind }) => kind === "unknown")) {
    const notes = [
      `It would have both the types ${quoted(found)} and ${quoted(needed)}, with one inside the other.`,
      "Nothing can be applied to itself, and a variable has one type wherever it is used.",
    ];
    const related = asker ? [{ at: asker, message: "the other type comes from here" }] : [];
    return new Problem("type", "this would need a type that contains itself", at, { notes, related });
  }
  const [message, ...notes] = complaint(quoted(found), quoted(needed));
  if (clash.map(formOf).sort().join() === "bool,ref" && !notes.includes(NEGATION))
    notes.push(`\`!\` always reads a cell. ${NEGATION}`);
  const isElsewhere = (place: Range | undefined): place is Range =>
    place !== undefined && (place.start !== at.start || place.end !== at.end);
  const [neededAt, foundAt] = clash.map((part) => (part.kind === "unknown" ? undefined : part.origin));
  const related: Related[] = [];
  if (isElsewhere(foundAt))
    related.push({ at: foundAt, message: `the type ${quoted(clash[1])} comes from here` });
  const demand = isElsewhere(neededAt) ? neededAt : asker;
  if (isElsewhere(demand))
    related.push({ at: demand, message: `the type ${quoted(clash[0])} is needed because of this` });
  return new Problem("type", message, at, { notes, related });
}
