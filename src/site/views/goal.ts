import type { ShownGoal } from "../../editor/goals.ts";
import { clipped, tag, type Html } from "../html.ts";
import { goalText } from "./code.ts";
import { spanFigures } from "./span.ts";

const LONGEST_GOAL = 100_000;

export function goalView({ label, text }: ShownGoal): Html {
  return tag(
    "div.goal",
    {},
    tag(
      "div.claim",
      {},
      label !== undefined && tag("span.case", {}, `case ${label}`),
      goalText(clipped(text, LONGEST_GOAL)),
    ),
    spanFigures(text),
  );
}
