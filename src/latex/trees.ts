// A derivation as inference trees, for the package ebproof. It is cut into as few parts as fit the page.
import { stepsOf } from "../derive/steps.ts";
import type { Inference } from "../kernel/index.ts";
import { box, filled, widest, type Box } from "./box.ts";
import { textOf } from "./characters.ts";
import type { JudgementSetter } from "./judgements.ts";
import type { Meaning } from "./legend.ts";

/** In lines. A part takes about half a page at most, so that pages fill well. */
const TALLEST = 38;
/** A judgement that takes more lines at half the width is hard to read so. */
const TALLEST_NARROW = 3;
/** In ems: between premises, and between a rule and its label. */
const [GAP, LABEL_GAP] = [1.5, 0.4];
/** A judgement leaves room for the label of its own rule, or of the next. */
const LABEL_ROOM = 6;
/** What a line of a judgement costs, where a further part costs 1. */
const LINE_COST = 0.08;

/** The rules that the paper names. */
const PAPER_NAMES = new Map(
  Object.entries({ beta: "\\beta_v", eta: "\\eta_v", beta_id: "\\beta_{\\mathit{id}}", beta_u: "\\beta_U" }),
);

/** Gives the name of the part that derives a step. */
type Namer = (step: Inference) => number;

/** A way to draw a step and what is above it. */
interface Figure {
  readonly width: number;
  readonly height: number;
  /** Where its last line starts and ends, from its left edge. */
  readonly from: number;
  readonly to: number;
  /** How many further parts it needs, with something added for whatever makes it harder to read. */
  readonly cost: number;
  readonly draw: (nameOf: Namer) => string[];
}

function stacked(lines: readonly Box[], baseline: "t" | "b" = "b"): string {
  return lines.length === 1
    ? (lines[0] as Box).tex
    : `\\nuLines{${baseline}}{${lines.map(({ tex }) => `{}${tex}`).join("\\\\\n")}}`;
}

export function partName(number: number): string {
  return `\\mathcal{D}_{${number}}`;
}

function leaf(width: number, height: number, cost: number, tex: (nameOf: Namer) => string): Figure {
  return { width, height, from: 0, to: width, cost, draw: (nameOf) => [`\\hypo{${tex(nameOf)}}`] };
}

/** As ebproof does it: the conclusion is centred under those of the premises. */
function inferred(premises: readonly Figure[], label: Box, lines: readonly Box[]): Figure {
  const above = premises.reduce((sum, { width }) => sum + width + GAP, premises.length > 0 ? -GAP : 0);
  const last = premises.at(-1);
  const [start, end] = [premises[0]?.from ?? 0, last === undefined ? 0 : above - last.width + last.to];
  const [centre, own] = [(start + end) / 2, widest(lines) / 2];
  const half = Math.max(own, centre - start);
  const edge = Math.min(0, centre - half);
  return {
    width: Math.max(above, centre + half + LABEL_GAP + label.width) - edge,
    height: Math.max(0, ...premises.map(({ height }) => height)) + lines.length + 0.5,
    from: centre - own - edge,
    to: centre + own - edge,
    cost: premises.reduce((sum, { cost }) => sum + cost, LINE_COST * lines.length),
    draw: (nameOf) => [
      ...premises.flatMap(({ draw }) => draw(nameOf)),
      `\\infer{${premises.length}}[{${label.tex}}]{${stacked(lines)}}`,
    ],
  };
}

/** A step with its judgement at the full width and at half of it, and the best figure for each. */
interface Drawn {
  readonly step: Inference;
  readonly label: Box;
  readonly wide: readonly Box[];
  readonly narrow: readonly Box[];
  readonly full: Figure;
  readonly half: Figure | undefined;
  /** Whether it is a part wherever it stands, because several steps use it. */
  readonly isShared: boolean;
}

function costOfCutting({ full, isShared }: Drawn): number {
  return isShared ? 0 : full.cost + 1;
}

function reference(drawn: Drawn, lines: readonly Box[]): Figure {
  const tex = (nameOf: Namer): string => `\\nuFrom{${partName(nameOf(drawn.step))}}{${stacked(lines)}}`;
  return leaf(
    Math.max(widest(lines), 2),
    lines.length + 1,
    costOfCutting(drawn) + LINE_COST * lines.length,
    tex,
  );
}

/** The premises one above the other, each with its axiom or its part. */
function column(premises: readonly Drawn[]): Figure {
  const isAxiom = ({ step }: Drawn): boolean => step.premises.length === 0;
  const width =
    widest(premises.flatMap(({ wide }) => wide)) +
    1 +
    widest(premises.map((each) => (isAxiom(each) ? each.label : box("", 2))));
  const cost = premises.reduce(
    (sum, each) => sum + (isAxiom(each) ? 0 : costOfCutting(each)) + LINE_COST * each.wide.length,
    0.5,
  );
  return leaf(
    width,
    premises.reduce((sum, { wide }) => sum + wide.length + 0.2, 0),
    cost,
    (nameOf) => {
      const rows = premises.map(
        (each) =>
          `{${isAxiom(each) ? each.label.tex : `$${partName(nameOf(each.step))}$`}}:&${stacked(each.wide, "t")}`,
      );
      return `\\nuColumn{${rows.join("\\\\[2pt]\n")}}`;
    },
  );
}

/** Only the names of the premises' parts. A run of them is given by its ends. */
function namesOnly(premises: readonly Drawn[], half: number): Figure {
  const cost = premises.reduce((sum, each) => sum + costOfCutting(each) + LINE_COST * each.wide.length, 2);
  return leaf(Math.min(3 * premises.length, half), 1, cost, (nameOf) => {
    const numbers = premises.map(({ step }) => nameOf(step));
    const isInRun = (index: number): boolean =>
      numbers.length > 8 &&
      [-1, 1].every((offset) => numbers[index + offset] === (numbers[index] ?? 0) + offset);
    const names = numbers.flatMap((number, index) =>
      isInRun(index) && isInRun(index - 1)
        ? []
        : [box(`${isInRun(index) ? "\\cdots" : partName(number)}\\quad`, 3)],
    );
    return stacked(filled(names, half, 0));
  });
}

/** The ways to draw the premises of a step. */
function arrangements(premises: readonly Drawn[], half: number): Figure[][] {
  const ways = premises.map((each): Figure[] => [
    ...(each.isShared ? [] : [each.full, ...(each.half === undefined ? [] : [each.half])]),
    ...(each.step.premises.length === 0 ? [] : [reference(each, each.wide), reference(each, each.narrow)]),
  ]);
  const sideBySide =
    premises.length <= 3
      ? ways.reduce<Figure[][]>(
          (rows, own) => rows.flatMap((before) => own.map((way) => [...before, way])),
          [[]],
        )
      : premises.length <= 6
        ? [ways.map((own) => own.reduce((best, way) => (way.width < best.width ? way : best)))]
        : [];
  return premises.length === 0
    ? sideBySide
    : [...sideBySide, [column(premises)], [namesOnly(premises, half)]];
}

function cheapest(figures: readonly Figure[], width: number): Figure | undefined {
  return figures
    .filter((figure) => figure.width <= width && figure.height <= TALLEST)
    .sort((one, other) => one.cost - other.cost)[0];
}

/** What a tree shows of the steps of some logic. */
export interface Reading {
  /** The name of the theorem that a step uses. */
  lemmaOf(step: Inference): string | undefined;
  /** `below` is a step that uses it, and need not be repeated. */
  conclusionOf(step: Inference, below: Inference | undefined): Meaning;
}

function labelOf(rule: string, lemma: string | undefined, setter: JudgementSetter): Box {
  const small = ({ tex, width }: Box): Box => box(`\\nuRule{${tex}}`, 0.87 * width);
  const formula = ({ tex, width }: Box): Box => box(`$${tex}$`, width);
  const inPaper = PAPER_NAMES.get(rule);
  if (inPaper !== undefined) return small(formula(box(inPaper, 1.3)));
  if (lemma !== undefined)
    return small(formula(setter.short("lemma", (width) => setter.terms.lines(lemma, width), 9)));
  return small(textOf(rule));
}

export interface Part {
  /** The inside of a `prooftree`. */
  readonly tex: string;
  /** In lines. */
  readonly height: number;
}

/** The parts of a derivation, from its conclusion upwards, each at most `width` ems wide. */
export function partsOf(
  derivation: Inference,
  setter: JudgementSetter,
  reading: Reading,
  width: number,
): Part[] {
  const half = (width - GAP - LABEL_ROOM) / 2;
  const steps = stepsOf(derivation);
  const users = new Map(steps.map((step): [Inference, Inference[]] => [step, []]));
  for (const step of steps) for (const premise of step.premises) users.get(premise)?.push(step);
  const drawn = new Map<Inference, Drawn>();
  for (const step of steps) {
    const uses = users.get(step) ?? [];
    const conclusion = reading.conclusionOf(step, uses.length === 1 ? uses[0] : undefined);
    const label = labelOf(step.rule, reading.lemmaOf(step), setter);
    const room = Math.max(LABEL_ROOM, label.width + LABEL_GAP);
    const wide = conclusion(width - LABEL_ROOM - room - 2);
    const halved = conclusion(half - LABEL_ROOM / 2);
    const narrow = halved.length <= TALLEST_NARROW ? halved : wide;
    const ways = arrangements(
      step.premises.map((premise) => drawn.get(premise) as Drawn),
      half,
    );
    const [widely, narrowly] = [wide, narrow].map((lines) =>
      ways.map((way) => inferred(way, label, lines)),
    ) as [Figure[], Figure[]];
    // Where nothing fits, LaTeX scales down the smallest figure.
    const namesAlone = widely.at(-1) as Figure;
    const full = cheapest([...widely, ...narrowly], width) ?? namesAlone;
    const isShared = step.premises.length > 0 && uses.length > 1;
    drawn.set(step, { step, label, wide, narrow, full, half: cheapest(narrowly, half), isShared });
  }
  const numbers = new Map([[derivation, 1]]);
  const nameOf: Namer = (step) => numbers.get(step) ?? numbers.set(step, numbers.size + 1).size;
  const parts: Part[] = [];
  // The map grows as the parts name further ones.
  for (const step of numbers.keys()) {
    const { draw, height } = (drawn.get(step) as Drawn).full;
    parts.push({ tex: draw(nameOf).join("\n"), height });
  }
  return parts;
}
