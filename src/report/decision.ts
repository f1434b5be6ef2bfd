// A verdict of `decide`, for a person.
import type { DecideResult, Runs } from "../results.ts";
import { count } from "../syntax/problem.ts";
import { shownGoal, shownTerm } from "./goal.ts";
import { harmless, paintOn, PLAIN, type Paint } from "./terminal.ts";
import { widthOf } from "../syntax/width.ts";

const COLOURS = { equivalent: "green", inequivalent: "red", unknown: "yellow" } as const;

function runsTable({ left, right, calls }: Runs): string[] {
  const rows = [
    { call: "", left: "left", right: "right" },
    ...calls,
    { call: "result", left: String(left), right: String(right) },
  ];
  const padded = (column: "call" | "left"): string[] => {
    const width = Math.max(...rows.map((row) => widthOf(row[column])));
    return rows.map((row) => row[column] + " ".repeat(width - widthOf(row[column])));
  };
  const [first, second] = [padded("call"), padded("left")];
  return rows.map((row, index) => `  ${first[index] ?? ""}   ${second[index] ?? ""}   ${row.right}`);
}

export function formatDecision(decision: DecideResult, paint: Paint = PLAIN): string {
  const { verdict, context, steps, extensions, explanation, runs, instance, remaining } = decision;
  const lines = [
    ...(instance === undefined ? [] : [`It fails at the instance ${instance}`]),
    ...explanation,
    ...(context === undefined ? [] : shownTerm("This program tells the sides apart:", context, 0, paint)),
    ...(runs === undefined ? [] : runsTable(runs)),
    ...(remaining === undefined
      ? []
      : [
          ...shownGoal("What remained:", remaining, 0, paintOn({ columns: paint.columns, colour: false })),
          "Go on from there by hand, or try a larger `--budget`.",
        ]),
    ...extensions.map(
      (extension) => `The proof rests on the extension \`${extension}\`, which is not in Stark's paper.`,
    ),
    ...(verdict === "unknown" ? [] : [`The kernel checked ${count(steps, "step")}.`]),
  ];
  return `${[paint(COLOURS[verdict], verdict), ...lines.map(harmless)].join("\n")}\n`;
}
