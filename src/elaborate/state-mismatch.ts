// What is said when a type does not fit a form that only `calculus state` has.
import type { Type } from "../kernel/index.ts";
import type { TermTree } from "../syntax/tree.ts";
import { NEGATION, type Complaint } from "./mismatch.ts";

type Form = Type["kind"] | "unknown";

export const STATE_COMPLAINTS = {
  noElse: (found) => [
    `an \`if\` with no \`else\` must have type \`unit\`, but this has type ${found}`,
    "A missing `else` is `else ()`. Add an `else` of this type.",
  ],
  assigned: (found) => [
    `\`:=\` writes to a cell, but this has type ${found}`,
    "Make a cell with `let c = ref M in …`, and write to it with `c := N`, with no `!` before `c`.",
  ],
  stored: (found, needed) => [
    `this has type ${found}, but the cell holds ${needed}`,
    "A cell holds values of one type. To copy from another cell `d`, write `!d`.",
  ],
  element: (found, needed) => [
    `this element has type ${found}, but those before it have type ${needed}`,
    "The elements of a list have one type. A tuple, as in `(1, true)`, may mix them.",
  ],
  tail: (found, needed) => [
    `this has type ${found}, but after \`::\` a list of type ${needed} is needed`,
    "`x :: l` puts one element before a list. A list of two is `[x, y]`.",
  ],
  matched: (found) => [
    `\`match\` takes a list apart, but this has type ${found}`,
    "Read a cell with `!c`. For a boolean or a number use `if`, and for a tuple `let (x, y) = M in N`.",
  ],
  arm: (found, needed) => [
    `this arm has type ${found}, but the other has type ${needed}`,
    "Give both arms one type. The last arm reaches over `;`, so put the `match` in parentheses if more follows it.",
  ],
  arms: (found, needed) => [
    `the head and the tail of this pattern have types ${found}, but those of the list have ${needed}`,
    "Give the head the form of an element, and make the tail a variable.",
  ],
  result: (found, needed) => [
    `this body has type ${found}, but a recursive call is used at type ${needed}`,
    "A recursive function has one type, in its own body too. Check the arguments of each call.",
  ],
  recursion: (found, needed) => [
    `this function has type ${found}, but it is declared to have type ${needed}`,
    "Change the function or the type.",
  ],
} satisfies Record<string, Complaint>;

export function readComplaint(form: Form): Complaint {
  return (found) => [
    `\`!\` reads a cell, but this has type ${found}`,
    form === "bool"
      ? NEGATION
      : "Leave out the `!`, or check the parentheses: `!f x` is `(!f) x`, and `!p.1` is `!(p.1)`.",
  ];
}

export function integerComplaint(operator: string, operand: TermTree, form: Form): Complaint {
  let advice = "Use an integer here.";
  if (form === "ref") advice = "To use what a cell holds, read it: `!c`.";
  else if (["<", "≤", ">", "≥"].includes(operand.kind))
    advice = "Comparisons do not chain. Write `a < b ∧ b < c`.";
  else if (form === "arrow" && operator === "-") advice = "A negative argument needs parentheses: `f (-1)`.";
  return (found) => [`\`${operator}\` takes integers, but this has type ${found}`, advice];
}

export function comparedComplaint(operator: string): Complaint {
  return (found, needed) => [
    `this has type ${found}, but the other side of \`${operator}\` has type ${needed}`,
    "Only values of one type can be compared. To compare what a cell holds, read it: `!c`. To write to it, use `:=`.",
  ];
}

const INSTEAD: Partial<Record<Form, string>> = {
  arrow: "To state that two functions behave alike, write `≈` between them.",
  product: "Compare the parts: `p.1 = q.1 ∧ p.2 = q.2`.",
  list: "Take the list apart: `match l with [] → … | x :: rest → …`.",
  variable:
    "A type variable may stand for a type of functions. Choose a type, or take the test as a parameter.",
};

/** The message and the advice for `=` at a type that does not have it. */
export function incomparable(operator: string, type: string, form: Form): readonly [string, string] {
  return [
    `\`${operator}\` compares booleans, names, integers, units and cells, but this has type ${type}`,
    INSTEAD[form] ?? "",
  ];
}
