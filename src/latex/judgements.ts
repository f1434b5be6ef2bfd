// Judgements as Stark's paper writes them: `s, Γ ⊢ M =_σ N`, and `Γ ⊢ M R_σ N` with a span built by `⊕`.
import { writtenTypeOf } from "../derive/definitions.ts";
import { SIDES } from "../derive/steps.ts";
import { hypothesesOf, isRelational } from "../kernel/index.ts";
import type { Equation, Hypothesis, Judgement, Span, Term } from "../kernel/index.ts";
import { partsOfRow, rowsOf, type Row } from "../syntax/goal-lines.ts";
import { Naming } from "../syntax/naming.ts";
import { printHypothesis, printTerm, printType, printVariable, schematicOf } from "../syntax/printer.ts";
import type { Folding, PrintOptions } from "../syntax/printer.ts";
import { box, indented, NOTHING, row, widest, type Box } from "./box.ts";
import { textOf } from "./characters.ts";
import type { Legend, Meaning, Sort } from "./legend.ts";
import { outerTokens, type TermSetter } from "./terms.ts";

export const RELATIONS: Readonly<Record<Equation["relation"], string>> = {
  equal: "=",
  equivalent: "\\approx",
  distinct: "\\not\\approx",
};

const COMMA = box(",", 0.45);
const TURNSTILE = box("\\vdash", 1.17);
const PLUS = box("\\oplus", 1.23);

/** Past these widths in ems, a part of a judgement gets a name. */
const WIDEST_TYPE = 12;
const WIDEST_IN_TREE = 9;
const WIDEST_SPAN = 24;
const HEADING_WIDTH = 4;
/** In a tree, a side gets a name if it takes more lines of this width. */
const [MOST_LINES, USUAL_WIDTH] = [8, 44];

/** A judgement in its parts, which can be laid out at any width. */
export interface Formula {
  /** It ends in `⊢`. */
  readonly context: Meaning;
  readonly left: Meaning;
  readonly relation: Box;
  readonly right: Meaning;
}

function enclosed(open: Box, lines: readonly Box[], close: Box): Box[] {
  return lines.map((line, index) =>
    row([
      index === 0 ? open : indented(NOTHING, open.width),
      line,
      index === lines.length - 1 ? close : NOTHING,
    ]),
  );
}

/** Lines after a mark that hangs in their margin. */
export function hanging(mark: Box, body: Meaning, width: number): Box[] {
  return enclosed(mark, body(width - mark.width), NOTHING);
}

/** Entries with `between` after all but the last. Those that take one line share lines. */
function listed(entries: readonly Meaning[], between: Box): Meaning {
  return (width) => {
    const lines: Box[] = [];
    let isOpen = false;
    entries.forEach((entry, index) => {
      const own = enclosed(
        NOTHING,
        entry(width - between.width),
        index < entries.length - 1 ? between : NOTHING,
      );
      const shares = isOpen && own.length === 1 && (lines.at(-1) as Box).width + widest(own) <= width;
      if (shares) lines.push(row([lines.pop() as Box, ...own]));
      else for (const line of own) lines.push(line);
      isOpen = own.length === 1;
    });
    return lines;
  };
}

function braced(entries: readonly Meaning[]): Meaning[] {
  const inside = listed(entries, COMMA);
  return entries.length === 0
    ? []
    : [(width) => enclosed(box("\\{", 0.5), inside(width - 1), box("\\}", 0.5))];
}

/** On one line if it fits. Otherwise the sides stand one above the other, with the relation before the second. */
export function linesOf({ context, left, relation, right }: Formula, width: number): Box[] {
  const [before, first, second] = [context(width), left(width - 1), right(width - 1)];
  const fits = (...parts: (readonly Box[])[]): boolean =>
    parts.every(({ length }) => length === 1) && row(parts.flat()).width <= width;
  if (fits(before, first, [relation], second)) return [row([...before, ...first, relation, ...second])];
  const inset = (lines: readonly Box[]): Box[] => lines.map((line) => indented(line, 1));
  const isBare = before.length === 1 && widest(before) <= width / 6;
  if (widest(before) > TURNSTILE.width && fits([indented(relation, 1)], first, second))
    return [...before, ...inset([row([...first, relation, ...second])])];
  const head = isBare
    ? hanging(row([...before, box("{}", 0)]), left, width)
    : fits(before, first)
      ? [row([...before, ...first])]
      : [...before, ...inset(first)];
  const mark = row([box("{}", 0), relation, box("{}", 0)]);
  const hangs = mark.width < width / 4 || fits([mark], second);
  return [...head, ...(hangs ? hanging(mark, right, width) : [mark, ...inset(second)])];
}

/** An entry of a span, from its names on the left and on the right. */
export function spanEntry(left: Box | undefined, right: Box | undefined): Box {
  if (left !== undefined && right !== undefined && left.tex !== right.tex)
    return row([left, box("\\nuPair ", 0.7), right]);
  const { tex, width } = left ?? right ?? NOTHING;
  const accent = left === undefined ? "overrightarrow" : right === undefined ? "overleftarrow" : "widehat";
  return box(`\\${accent}{${tex}}`, Math.max(width, 1));
}

export class JudgementSetter {
  readonly terms: TermSetter;
  readonly legend: Legend;
  readonly #folding: Folding;

  constructor(terms: TermSetter, legend: Legend, folding: Folding) {
    this.terms = terms;
    this.legend = legend;
    this.#folding = folding;
  }

  #text(text: string): Meaning {
    return (width) => this.terms.lines(text, width);
  }

  /** The thing itself if it takes one line of at most `most` ems, and otherwise its name. */
  short(sort: Sort, meaning: Meaning, most: number): Box {
    const whole = row(meaning(Infinity));
    return whole.width <= most ? whole : this.legend.name(sort, whole.tex, meaning);
  }

  #row(given: Row): Meaning {
    const parts = partsOfRow(given).map((text): Meaning => {
      const whole = this.#text(text);
      if (whole(USUAL_WIDTH).length <= MOST_LINES) return whole;
      const name = this.legend.name("term", text, whole);
      return () => [name];
    });
    const heading = box(
      `\\makebox[${HEADING_WIDTH}em][l]{\\nuRule{${textOf(given.heading.trim()).tex}}}`,
      HEADING_WIDTH,
    );
    return (width) => hanging(heading, listed(parts, box("\\;", 0.28)), width);
  }

  /** A goal that is no statement, for a tree. A long part of it is given a name. */
  rows(goal: string): Meaning {
    const rows = (rowsOf(goal) ?? [{ heading: "", text: goal }]).map((each) => this.#row(each));
    return (width) => rows.flatMap((meaning) => meaning(width));
  }

  /** A term that stands by itself. */
  whole(term: Term): Meaning {
    return this.#text(printTerm(term, { folding: this.#folding }));
  }

  /** Beside `=`, a side with a test needs parentheses. Beside a span, so does any that is not one piece. */
  #side(text: string, besideSpan: boolean, inTree: boolean): Meaning {
    const outer = outerTokens(text, this.terms.lexer);
    const isGuarded = besideSpan ? outer.length > 1 : outer.some(({ kind }) => kind === "=");
    const side = this.#text(isGuarded ? `(${text})` : text);
    if (!inTree || side(USUAL_WIDTH).length <= MOST_LINES) return side;
    const name = this.legend.name("term", text, this.#text(text));
    return () => [name];
  }

  #typed(relation: Box, term: Term): Box {
    const type = this.short("type", this.#text(printType(writtenTypeOf(term), this.#folding)), WIDEST_TYPE);
    return box(`\\mathrel{${relation.tex}_{${type.tex}}}`, relation.width + 0.56 + 0.72 * type.width);
  }

  #span(span: Span, onLeft: Naming, onRight: Naming, inTree: boolean): Box {
    const entries = span.entries().map(({ left, right }): Meaning => {
      const [one, other] = [left && onLeft.labelOf(left), right && onRight.labelOf(right)];
      const name = (label: string | undefined): Box | undefined =>
        label === undefined ? undefined : this.short("term", this.#text(label), WIDEST_IN_TREE);
      const entry = spanEntry(name(one), name(other));
      return () => [entry];
    });
    if (entries.length === 0) return box("\\emptyset", 0.5);
    return this.short(
      "span",
      listed(entries, row([PLUS, box("{}", 0)])),
      inTree ? WIDEST_IN_TREE : WIDEST_SPAN,
    );
  }

  /** The sign between the sides, without its type. */
  sign(judgement: Judgement, inTree: boolean): Box {
    if (!isRelational(judgement)) return box(`{${RELATIONS[judgement.relation]}}`, 0.78);
    const { left, right } = Naming.ofSides(judgement);
    const spans = [this.#span(judgement.span, left, right, inTree)];
    if (judgement.relation === "predicated") spans.push(this.#span(judgement.symmetry, left, left, inTree));
    const inside = row(spans, box("\\mid ", 0.84));
    return spans.length === 1 && judgement.span.size === 0
      ? inside
      : box(`(${inside.tex})`, inside.width + 0.78);
  }

  #hypothesis(hypothesis: Hypothesis, options: PrintOptions & { naming: Naming }): Meaning {
    const text = printHypothesis(hypothesis, options);
    const outer = outerTokens(text, this.terms.lexer);
    const start = outer[0]?.kind === "∀" ? (outer.find(({ kind }) => kind === ".")?.end ?? 0) : 0;
    const sign = outer.find(({ kind }) => kind === "≡" || kind === "≈")?.start ?? 0;
    let { left } = hypothesis;
    for (let bound = 0; bound < hypothesis.quantified && left.kind === "lam"; bound++) left = left.body;
    const head = this.#text(`${hypothesis.label} : ${text.slice(0, start)}`);
    const formula: Formula = {
      context: (width) => enclosed(NOTHING, head(width), box(start === 0 ? "{}" : "\\;", 0.3)),
      left: this.#side(text.slice(start, sign).trim(), false, false),
      relation: this.#typed(box(`{${RELATIONS[hypothesis.relation]}}`, 0.78), left),
      right: this.#side(text.slice(sign + 1).trim(), false, false),
    };
    return (width) => enclosed(box("(", 0.39), linesOf(formula, width - 0.78), box(")", 0.39));
  }

  /** In a tree, large parts are given names. */
  formula(judgement: Judgement, inTree: boolean): Formula {
    const namings = Naming.ofSides(judgement);
    const options = { naming: namings.left, folding: this.#folding, schematic: schematicOf(judgement) };
    const group = (sort: Sort, entries: readonly Meaning[]): readonly Meaning[] => {
      if (!inTree || entries.length === 0) return entries;
      const short = this.short(sort, listed(entries, COMMA), WIDEST_IN_TREE);
      return [() => [short]];
    };
    const names = isRelational(judgement) ? [] : judgement.names.toArray();
    const entries = [
      ...group("names", braced(names.map((n) => this.#text(namings.left.labelOf(n))))),
      ...group(
        "context",
        braced(judgement.variables.toArray().map((x) => this.#text(printVariable(x, options)))),
      ),
      ...group(
        "hypotheses",
        hypothesesOf(judgement).map((each) => this.#hypothesis(each, options)),
      ),
    ];
    const [left, right] = SIDES.map((side) =>
      this.#side(
        printTerm(judgement[side], { ...options, naming: namings[side] }),
        isRelational(judgement),
        inTree,
      ),
    ) as [Meaning, Meaning];
    const context = listed(entries, COMMA);
    return {
      context: (width) =>
        entries.length === 0 ? [TURNSTILE] : enclosed(NOTHING, context(width - TURNSTILE.width), TURNSTILE),
      left,
      relation: this.#typed(this.sign(judgement, inTree), judgement.left),
      right,
    };
  }
}
