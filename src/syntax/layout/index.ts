// Lays out a printed term or judgement to a width. Only white space changes, so the result parses back.
import { printer } from "prettier/doc";
import { USUAL_WIDTH, widthOf } from "../width.ts";
import { lexerShownBy } from "./dialect.ts";
import { differencesIn } from "./differences.ts";
import { nestBrackets, tokenItems, type Doc } from "./items.ts";
import { judgementDoc } from "./judgements.ts";

const NARROWEST = 20;

/** Nobody reads a text of more characters, and one line of it can be cut short. */
const LONGEST = 20_000;

export function render(doc: Doc, width: number): string {
  return printer.printDocToString(doc, { printWidth: width, tabWidth: 2, useTabs: false }).formatted;
}

/** A text that fits, is very long, or whose brackets do not match, is left as it is. */
export function layOut(text: string, width: number = USUAL_WIDTH): string {
  const items =
    text.length <= LONGEST && widthOf(text) > width
      ? nestBrackets(tokenItems(text, lexerShownBy(text)))
      : undefined;
  return items === undefined ? text : render(judgementDoc(items), Math.max(width, NARROWEST));
}

export interface GoalLine {
  readonly text: string;
  /** Whether it only points at the line above. It is a comment, so that the goal can be pasted as it is. */
  readonly isMarker: boolean;
}

/** A judgement as lines of plain text, with `^` under the places where its sides differ if they nearly agree. */
export function goalLines(goal: string, width: number = USUAL_WIDTH): GoalLine[] {
  const laidOut = layOut(goal, width);
  const differences = differencesIn(laidOut);
  let next = 0;
  return laidOut.split("\n").flatMap((text) => {
    const [offset, margin] = [next, text.length - text.trimStart().length];
    next += text.length + 1;
    let marker = "--";
    for (const { start, end } of differences) {
      const [from, to] = [Math.max(start - offset, margin), Math.min(end - offset, text.length)];
      if (from < to)
        marker = marker.padEnd(widthOf(text.slice(0, from))).padEnd(widthOf(text.slice(0, to)), "^");
    }
    return [{ text, isMarker: false }, ...(marker.includes("^") ? [{ text: marker, isMarker: true }] : [])];
  });
}
