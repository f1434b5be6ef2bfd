// A context that was found, written out as a program with a hole, without the moves that it does not need.
import type { Labels } from "../shared/text.ts";
import { freeIn, type Constructor, type Expression } from "./expressions.ts";
import { printExpression } from "./printer.ts";

export const HOLE = "[-]";

export interface Move {
  /** That of the first variable that it binds. */
  readonly level: number;
  readonly action:
    | { readonly kind: "hole" }
    /** It may bind a `variable` of the claim. The code sees `depth` variables, or else all those before it. */
    | { readonly kind: "let"; readonly code: Expression; readonly variable?: number; readonly depth?: number }
    | { readonly kind: "split" | "unbind"; readonly subject: number }
    | { readonly kind: "match"; readonly subject: number; readonly tag: Constructor };
}

export interface Plan {
  readonly moves: readonly Move[];
  /** What follows the moves. Without it, the last of them diverges on one side. */
  readonly test: { readonly code: Expression; readonly depth: number } | undefined;
  readonly ends: "left" | "right";
}

function levelsIn(code: Expression, depth: number): number[] {
  return freeIn(code).indices.map((index) => depth - 1 - index);
}

function neededMoves({ moves, test }: Plan): Move[] {
  const needed = new Set(test === undefined ? [] : levelsIn(test.code, test.depth));
  const kept = moves.toReversed().filter(({ level, action }, index) => {
    const isWanted =
      needed.has(level) ||
      ((action.kind === "split" || action.kind === "unbind") && needed.has(level + 1)) ||
      (index === 0 && test === undefined) ||
      action.kind === "hole" ||
      (action.kind === "let" && action.variable !== undefined);
    if (!isWanted) return false;
    if ("subject" in action) needed.add(action.subject);
    if (action.kind === "let")
      for (const used of levelsIn(action.code, action.depth ?? level)) needed.add(used);
    return true;
  });
  return kept.reverse();
}

/** The text before the hole and after it. `labels` gives identifiers that the claim does not use. */
export function writePlan(
  plan: Plan,
  atoms: readonly string[],
  variables: readonly string[],
  labels: Labels,
): [string, string] {
  const names = new Map(atoms.entries());
  const bind = (level: number, label: string): string => {
    names.set(level, label);
    return label;
  };
  const named = (level: number): string => names.get(level) ?? "";
  const print = (code: Expression, depth: number): string =>
    printExpression(code, (index) => named(depth - 1 - index), labels);
  let [before, text, closing] = ["", "", ""];
  for (const { level, action } of neededMoves(plan)) {
    if (action.kind === "hole") [before, text] = [`${text}let ${bind(level, labels.take("r"))} = `, " in "];
    else if (action.kind === "let") {
      const label = variables[action.variable ?? -1] ?? labels.take(action.code.kind === "fresh" ? "n" : "r");
      text += `let ${label} = ${print(action.code, action.depth ?? level)} in `;
      bind(level, label);
    } else if (action.kind === "match") {
      const { name, datatype } = action.tag;
      text += `match ${named(action.subject)} with (${name}(${bind(level, labels.take("r"))}) → `;
      closing = `${datatype.constructors.length > 1 ? " | _ → ()" : ""})${closing}`;
    } else {
      const isPair = action.kind === "split";
      const [first, second] = [
        bind(level, labels.take(isPair ? "r" : "n")),
        bind(level + 1, labels.take("r")),
      ];
      text += `let ${isPair ? `(${first}, ${second})` : `<<${first}>>${second}`} = ${named(action.subject)} in `;
    }
  }
  return [
    before,
    `${text}${plan.test === undefined ? "()" : print(plan.test.code, plan.test.depth)}${closing}`,
  ];
}
