// One declaration on its module's page.
import { isRelational, type Step, type Theorem } from "../../kernel/index.ts";
import { KERNEL } from "../../script/calculus.ts";
import type { Inspection, Lemma } from "../../script/lemma.ts";
import { NU_LOGIC } from "../../script/nu-logic.ts";
import { docComment } from "../../syntax/declarations.ts";
import { judgementParts } from "../../syntax/printer.ts";
import { count, type Range } from "../../syntax/problem.ts";
import { clipped, joined, tag, type Attributes, type Content, type Html } from "../html.ts";
import type { Marked } from "../problems.ts";
import { encodeProof } from "../proof/encode.ts";
import type { Citation, PrintedProof, ProofData } from "../proof/format.ts";
import { printProof } from "../proof/print.ts";
import { stopsOf } from "../proof/stops.ts";
import { FITTED, highlighted } from "../views/code.ts";
import { refutationOf, runsView } from "../views/runs.ts";
import { spanFigures } from "../views/span.ts";
import { badgesOf, diagnosticView } from "../views/status.ts";
import { addressOf, lemmaOf, sourceOf, type Catalogue, type Chapter, type Item } from "./catalogue.ts";
import type { Listing } from "./listing.ts";
import type { ProofFiles } from "./proofs.ts";

/** What the declarations of one page share. */
export interface Tools {
  readonly catalogue: Catalogue;
  readonly listing: Listing;
  readonly proofs: ProofFiles;
  readonly prose: (text: string) => Html;
}

/** A longer proof starts folded, and so does a longer list of links. */
const [LONGEST_OPEN_PROOF, MOST_OPEN_LINKS] = [{ lines: 24, characters: 3_000 }, 24];
const LONGEST_LAID_OUT = 20_000;
const STEPS_SEARCHED_FOR_SPAN = 5_000;

export function problemView(chapter: Chapter, { diagnostic }: Marked): Html {
  const { line, column } = diagnostic;
  const link = tag("a", { href: `../${sourceOf(chapter)}#L${line}` }, `line ${line}, column ${column}`);
  return diagnosticView(diagnostic, link);
}

/** What a declaration says, as it was written: for a theorem, from its colon to its proof. */
export function statementRange(item: Item, listing: Listing): Range {
  const { declaration, row, chapter } = item;
  const { name } = declaration.outcome;
  if (row === undefined || name === undefined) return declaration;
  const proof = lemmaOf(item)?.inspection?.proof;
  const [colon, ...pieces] = listing.piecesIn({
    start: declaration.start + name.end,
    end: proof === undefined ? declaration.end : declaration.start + proof.start,
  });
  const [first, last] = [pieces[0], pieces.at(-1)];
  if (colon === undefined || chapter.module.source.text[colon.start] !== ":" || !first || !last)
    return declaration;
  return { start: first.start, end: last.end };
}

/** A statement with a comment or an error in it keeps its lines at any width. */
function statementView(item: Item, listing: Listing): Html {
  const range = statementRange(item, listing);
  const mayBeLaidOut =
    item.chapter.module.calculus.logic !== undefined &&
    range.end - range.start <= LONGEST_LAID_OUT &&
    listing.isPlain(range);
  return tag(`${mayBeLaidOut ? FITTED : "div"}.code.statement`, {}, listing.lines(range));
}

/** The first span under which a proof compares its terms, once their names have been opened. */
function chosenSpan(derivation: Step): string | undefined {
  const steps = new Set([derivation]);
  for (const { rule, conclusion, premises } of steps) {
    if (isRelational(conclusion) && conclusion.span.size > 0 && !/_nu|_eq$|^weaken$/.test(rule))
      return judgementParts(conclusion, () => "…").relation;
    if (steps.size < STEPS_SEARCHED_FOR_SPAN) for (const premise of premises) steps.add(premise);
  }
  return undefined;
}

function figures(item: Item): Content {
  const lemma = lemmaOf(item);
  if (lemma === undefined) {
    const context = item.declaration.outcome.claim?.context;
    if (context === undefined) return undefined;
    const code = highlighted(clipped(context, 4_000), item.chapter.module.calculus.lexer);
    const caption = [tag("span.label", {}, "This program tells them apart"), tag("code", {}, code)];
    return tag("figure.runs", {}, tag("figcaption", {}, caption));
  }
  const { judgement, status } = lemma;
  const inspection = lemma.in(NU_LOGIC)?.inspection;
  if (isRelational(judgement)) return spanFigures(judgementParts(judgement, () => "…").relation);
  const refutation = refutationOf(lemma);
  if (refutation !== undefined) return runsView(refutation);
  const span =
    status === "proved" && inspection !== undefined ? chosenSpan(inspection.derivation) : undefined;
  return span !== undefined && spanFigures(span, "The proof's first span");
}

/** The nu-calculus has tables, which hold far larger derivations than could be printed. */
function proofData(
  lemma: Lemma,
  inspection: Inspection,
  text: string,
  { catalogue }: Tools,
): ProofData | PrintedProof | undefined {
  const cite = (theorem: Theorem): Citation | undefined => {
    const cited = catalogue.declaring(theorem);
    return cited && { name: cited.name ?? "", href: addressOf(cited) };
  };
  const own = lemma.in(NU_LOGIC)?.inspection;
  return own === undefined
    ? printProof(lemma, inspection, stopsOf(inspection.moments, text), cite)
    : encodeProof({
        derivation: own.derivation,
        stops: stopsOf(own.moments, text),
        folding: lemma.folding,
        cite,
      });
}

function proofView(item: Item, lemma: Lemma, inspection: Inspection, tools: Tools): Html {
  const { declaration, chapter } = item;
  const { source } = chapter.module;
  const text = source.text.slice(declaration.start, declaration.end);
  const stops = stopsOf(inspection.moments, text);
  const data = proofData(lemma, inspection, text, tools);
  const range = { start: declaration.start + inspection.proof.start, end: declaration.end };
  const lineOf = (offset: number): number =>
    source.lineAt(declaration.start + offset) - source.lineAt(range.start);
  const buttons = new Map<number, Attributes>(
    (data === undefined ? [] : stops).map(({ at }, index) => [
      declaration.start + at.start,
      { "data-stop": index, "data-line": lineOf(at.end - 1), "aria-expanded": "false" },
    ]),
  );
  const lines = tools.listing.lines(range, { buttons });
  const open =
    lines.length <= LONGEST_OPEN_PROOF.lines && range.end - range.start <= LONGEST_OPEN_PROOF.characters;
  const written = tag("div.code", {}, lines);
  const toggle = (name: string, ...text: readonly Content[]): Html =>
    tag(`button.toggle.${name}`, { "aria-expanded": "false" }, text);
  const size = lemma.status === "proved" ? count(lemma.steps, "step") : "not checked";
  return tag(
    "div.proof",
    { ...(data && tools.proofs.add(data)), "data-checked": lemma.status === "proved" },
    open ? written : tag("details", {}, tag("summary", {}, `Proof, ${count(lines.length, "line")}`), written),
    tag(
      "div.toolbar",
      {},
      buttons.size > 0 && toggle("goals", "Goals"),
      data !== undefined && data.steps.length > 0
        ? toggle("derivation", "Derivation ", tag("small", {}, size))
        : tag("span", {}, `The derivation (${size}) is too large to show.`),
    ),
  );
}

function links(title: string, items: ReadonlySet<Item>, from: Chapter): Content {
  const list = joined(
    [...items].map((item) => {
      const where = item.chapter === from ? undefined : item.chapter.name;
      const status = item.row?.status ?? "proved";
      return [
        tag("a", { href: `../${addressOf(item)}`, title: where }, item.name ?? item.anchor),
        status !== "proved" && ` (${status})`,
      ];
    }),
    ", ",
  );
  const folded = tag("details", {}, tag("summary", {}, count(items.size, "declaration")), list);
  return (
    items.size > 0 && [tag("dt", {}, title), tag("dd", {}, items.size > MOST_OPEN_LINKS ? folded : list)]
  );
}

function heading({ chapter, declaration, name, anchor, row }: Item): Html {
  const line = chapter.module.source.lineAt(declaration.start);
  return tag(
    "header",
    {},
    name !== undefined && tag("span.label", {}, declaration.outcome.keyword),
    tag("h2", {}, tag("a", { href: `#${encodeURIComponent(anchor)}` }, name ?? `Line ${line}`)),
    row && badgesOf(row),
    row?.status === "proved" && row.procedure !== KERNEL && tag("span.procedure", {}, `by ${row.procedure}`),
    tag("a.to-source", { href: `../${sourceOf(chapter)}#L${line}` }, "source"),
  );
}

export function declarationView(item: Item, tools: Tools): Html {
  const { chapter, declaration, uses, usedBy } = item;
  const doc = docComment(chapter.module.source.text, declaration);
  const lemma = lemmaOf(item);
  return tag(
    `article.${item.row?.status ?? "definition"}`,
    { id: item.anchor },
    heading(item),
    doc && tools.prose(doc.text),
    tag(
      "div.card",
      {},
      statementView(item, tools.listing),
      lemma?.inspection && proofView(item, lemma, lemma.inspection, tools),
      figures(item),
    ),
    item.problems.map((problem) => problemView(chapter, problem)),
    uses.size + usedBy.size > 0 &&
      tag("dl.links", {}, links("Uses", uses, chapter), links("Used by", usedBy, chapter)),
  );
}
