// The story of a refutation as a sequence diagram. The caller's lifeline runs between those of the two sides.
import type { Story, StoryEvent } from "../../auto/state/refute/story.ts";
import { STATE_LEXER } from "../../syntax/grammar.ts";
import { count } from "../../syntax/problem.ts";
import { clipped, tag, type Content, type Html } from "../html.ts";
import { highlighted } from "./code.ts";

/** A longer story loses rows from its middle, and a deeper one has a number for its bars. */
const [MOST_ROWS, MOST_BARS, LONGEST_TEXT] = [60, 4, 200];

const VERBS = {
  call: "calls",
  return: "returns",
  write: "sets",
  diverge: "reaches ⊥",
  loop: "never ends",
  repeat: "",
};

type Row = readonly [StoryEvent, ...StoryEvent[]];

/** The two events in which the sides part share a row. */
function rowsOf(events: readonly StoryEvent[]): Row[] {
  const parting = events.filter(({ parts }) => parts);
  return events.flatMap((event): Row[] => {
    if (!event.parts) return [[event]];
    return event === parting[0] ? [[event, ...parting.slice(1)]] : [];
  });
}

function code(text: string): Html {
  return tag("code", {}, highlighted(clipped(text, LONGEST_TEXT), STATE_LEXER));
}

function message(row: Row, side: "left" | "right"): Html {
  const event = row.find((candidate) => candidate.side === side || candidate.side === "both");
  if (event === undefined) return tag("td.gone", {});
  const { actor, kind, text, cells } = event;
  const heading = (actor === "caller") === (side === "left") ? "leftwards" : "rightwards";
  const isArrow = kind === "call" || kind === "return" || kind === "write";
  return tag(
    "td",
    {},
    tag(
      isArrow ? `div.arrow.${heading}.${kind}` : "div.stop",
      {},
      tag("span.verb", {}, actor === "caller" && "caller ", VERBS[kind], " "),
      isArrow && code(text),
      cells.map((cell) => tag("span.cell", {}, " with ", code(cell))),
    ),
  );
}

/** A bar for each of the caller's functions that is running. */
function lifeline(depth: number): Html {
  const bars = depth > MOST_BARS ? String(depth) : Array.from({ length: depth }, () => tag("span.bar", {}));
  return tag(
    "td.lifeline",
    { title: depth > 0 && `Inside ${count(depth, "callback")}` },
    tag("div", {}, bars),
  );
}

function remark(text: string): Html {
  return tag("tr.aside", {}, tag("td", { colspan: 3 }, text));
}

function rowView(row: Row): Content {
  const [{ kind, text, depth, parts }] = row;
  if (kind === "repeat") return remark(text);
  const cells = [message(row, "left"), lifeline(depth), message(row, "right")];
  return parts
    ? [
        tag("tr.aside.parts", {}, tag("td", { colspan: 3 }, "Here the sides part")),
        tag("tr.parts", {}, cells),
      ]
    : tag("tr", {}, cells);
}

export function storyView({ events }: Story): Html {
  const rows = rowsOf(events);
  const parting = rows.findIndex(([{ parts }]) => parts);
  const isShown = (at: number): boolean =>
    rows.length <= MOST_ROWS || at < MOST_ROWS / 2 || Math.abs(at - parting) < MOST_ROWS / 4;
  const heads = ["Left side", "Caller", "Right side"].map((title) =>
    tag("th.label", { scope: "col" }, title),
  );
  return tag(
    "table.story",
    { "aria-label": "Who calls what" },
    tag("thead", {}, tag("tr", {}, heads)),
    tag(
      "tbody",
      {},
      rows.map((row, at) =>
        isShown(at) ? rowView(row) : isShown(at - 1) && remark("Some steps are left out."),
      ),
    ),
  );
}
