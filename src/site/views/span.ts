// A span as the paper draws it: two columns of names, with a line between the names of each pair.
// Each entry has a row of its own, so partners stand opposite each other and no lines cross.
import { count } from "../../syntax/problem.ts";
import { tag, type Content, type Html } from "../html.ts";
import { withCode } from "./code.ts";

const MOST_ENTRIES = 16;
/** The height of a row, and where the two columns of dots stand. */
const [ROW, LEFT, RIGHT, WIDTH] = [24, 10, 82, 92];

interface Link {
  readonly left?: string | undefined;
  readonly right?: string | undefined;
}

function readEntry(entry: string): Link {
  if (entry.startsWith("<")) return { left: entry.slice(1) };
  if (entry.startsWith(">")) return { right: entry.slice(1) };
  const [left, right] = entry.split("^");
  return { left: left === "" ? right : left, right };
}

function inWords(links: readonly Link[]): string {
  const sentence = (start: string, parts: readonly string[]): string[] =>
    parts.length === 0 ? [] : [`${start}: ${parts.join(", ")}.`];
  const alone = (side: keyof Link): string[] =>
    links.flatMap((link) => (isPaired(link) || link[side] === undefined ? [] : `\`${link[side]}\``));
  return [
    ...sentence(
      "Paired",
      links.filter(isPaired).map(({ left = "", right = "" }) => `\`${left}\` with \`${right}\``),
    ),
    ...sentence("Private on the left", alone("left")),
    ...sentence("Private on the right", alone("right")),
  ].join(" ");
}

const middleOf = (row: number): number => row * ROW + ROW / 2;
const isPaired = ({ left, right }: Link): boolean => left !== undefined && right !== undefined;

function figure(printed: string, caption: string): Html | undefined {
  if (printed.trim() === "") return undefined;
  const entries = printed.split(",").filter((entry) => entry.trim() !== "…");
  const links = entries.slice(0, MOST_ENTRIES).map((entry) => readEntry(entry.trim()));
  const rows = [...links.filter(isPaired), ...links.filter((link) => !isPaired(link))];
  const names = (side: keyof Link): Html =>
    tag(
      `div.names.${side}`,
      {},
      rows.map((link) => tag("span", {}, link[side])),
    );
  const drawn = rows.map((link, row) => {
    const y = middleOf(row);
    const dot = (cx: number): Html =>
      tag(isPaired(link) ? "circle" : "circle.private", { cx, cy: y, r: 3.5 });
    return [
      isPaired(link) && tag("line", { x1: LEFT, y1: y, x2: RIGHT, y2: y }),
      link.left !== undefined && dot(LEFT),
      link.right !== undefined && dot(RIGHT),
    ];
  });
  const height = rows.length * ROW;
  const sets = [LEFT, RIGHT].map((x) => tag("rect", { x: x - 10, width: 20, height, rx: 10 }));
  const isPartial = entries.length > links.length || printed.includes("…");
  return tag(
    "figure.span",
    {},
    tag(
      "div.columns",
      { role: "img", "aria-label": inWords(links).replaceAll("`", "") },
      names("left"),
      tag("svg", { width: WIDTH, height }, sets, drawn),
      names("right"),
    ),
    tag(
      "figcaption",
      {},
      tag("span.label", {}, caption),
      tag("span.words", {}, withCode(inWords(links))),
      isPartial && ` Only its first ${count(links.length, "entry", "entries")}.`,
    ),
  );
}

/** The spans in a printed judgement, if it has any with names in them. */
export function spanFigures(judgement: string, caption: string = "Span"): Content {
  const [, span = "", symmetry = ""] = /~\[([^\]|]*)\|?([^\]]*)\]/.exec(judgement) ?? [];
  const figures = [figure(span, caption), figure(symmetry, "Symmetry of the left side")];
  return figures.some((drawn) => drawn !== undefined) && tag("div.spans", {}, figures);
}
