// A goal at a terminal.
import { markedLines, rowsOf } from "../syntax/goal-lines.ts";
import { layOut } from "../syntax/layout/index.ts";
import { USUAL_WIDTH, widthOf } from "../syntax/width.ts";
import { clipped, type Paint } from "./terminal.ts";

/** `heading term`, or else the term on lines of its own below. `margin` is what the caller puts before each line. */
export function shownTerm(heading: string, term: string, margin: number, paint: Paint): string[] {
  const room = (paint.columns ?? USUAL_WIDTH) - margin;
  if (widthOf(`${heading} ${term}`) <= room) return [clipped(`${heading} ${term}`)];
  return [
    heading,
    ...layOut(term, room - 2)
      .split("\n")
      .map((line) => `  ${clipped(line)}`),
  ];
}

/** `heading goal`, or else the goal on lines of its own below. `margin` is what the caller puts before each line. */
export function shownGoal(
  heading: string,
  goal: string,
  margin: number,
  paint: Paint,
  style?: "bold",
): string[] {
  const room = (paint.columns ?? USUAL_WIDTH) - margin;
  const indent = heading === "" ? "" : "  ";
  const lines = markedLines(goal, room - indent.length);
  const shown = lines.map(({ text, isMarker }) =>
    isMarker ? paint("red", text) : style ? paint(style, clipped(text)) : clipped(text),
  );
  if (heading === "") return shown;
  const fits =
    shown.length === 1 &&
    rowsOf(goal) === undefined &&
    (widthOf(`${heading} ${goal}`) <= room || widthOf(goal) > room);
  return fits
    ? [`${clipped(heading)} ${shown.join("")}`]
    : [clipped(heading), ...shown.map((text) => indent + text)];
}
