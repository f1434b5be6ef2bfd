// A goal that is no statement, such as one with two stores. Each of its lines is a row: a heading, which may be blank,
// at least two spaces, and a text.
import { goalLines, layOut, type GoalLine } from "./layout/index.ts";
import { widthOf } from "./width.ts";

const HEADING = /^(?:[a-z]+(?: [a-z]+)?)? {2,}/;
const STORE = /^(\{[^{}]*\}) (.+)/;

export interface Row {
  /** With the spaces after it. */
  readonly heading: string;
  readonly text: string;
}

/** `undefined` for a statement. */
export function rowsOf(goal: string): Row[] | undefined {
  if (!HEADING.test(goal) && !goal.includes("\n")) return undefined;
  return goal.split("\n").map((line) => {
    const heading = HEADING.exec(line)?.[0] ?? "";
    return { heading, text: line.slice(heading.length) };
  });
}

/** A store that is followed by a term, as two texts. */
export function partsOfRow({ text }: Row): string[] {
  return STORE.exec(text)?.slice(1) ?? [text];
}

function rowLines(row: Row, width: number): string[] {
  const { heading, text } = row;
  const room = width - heading.length;
  const lines =
    widthOf(text) <= room ? [text] : partsOfRow(row).flatMap((part) => layOut(part, room).split("\n"));
  return lines.map((line, index) => (index === 0 ? heading : " ".repeat(heading.length)) + line);
}

/** Any goal, laid out to a width. */
export function layOutGoal(goal: string, width: number): string {
  return (
    rowsOf(goal)
      ?.flatMap((row) => rowLines(row, width))
      .join("\n") ?? layOut(goal, width)
  );
}

/** As `layOutGoal`, with marks where the sides of a statement differ. */
export function markedLines(goal: string, width: number): GoalLine[] {
  if (rowsOf(goal) === undefined) return goalLines(goal, width);
  return layOutGoal(goal, width)
    .split("\n")
    .map((text) => ({ text, isMarker: false }));
}

/** A goal in a message. A statement follows the heading on its line, and rows stand below it. */
export function headed(heading: string, goal: string): string {
  return rowsOf(goal) === undefined ? `${heading} ${goal}` : `${heading}\n${goal}`.replaceAll("\n", "\n  ");
}

/** The heading and the rows of a message that `headed` made of them. */
export function unheaded(message: string): { heading: string; goal: string } | undefined {
  const [heading = "", ...rows] = message.split("\n  ");
  return rows.length === 0 ? undefined : { heading, goal: rows.join("\n") };
}

/** The rows of a goal that another does not have. At least its last. */
export function rowsBeyond(goal: string, other: string): string {
  const [lines, known] = [goal.split("\n"), new Set(other.split("\n"))];
  const changed = lines.filter((line) => !known.has(line));
  return (changed.length > 0 ? changed : lines.slice(-1)).join("\n");
}
