// One theorem: its statement, its proof as it was written, its chains and its derivation.
import { stepsOf } from "../derive/steps.ts";
import { leftNames, type Inference, type Judgement, type Theorem } from "../kernel/index.ts";
import { LEMMAS, type Inspection, type Lemma } from "../script/lemma.ts";
import { TypeLoad } from "../script/type-load.ts";
import { rowsBeyond } from "../syntax/goal-lines.ts";
import { count, type Range } from "../syntax/problem.ts";
import { STRUCTURE } from "../tactics/engine/grammar.ts";
import { box, indented, NOTHING, row, type Box } from "./box.ts";
import { chainsOf, line } from "./chains.ts";
import { hanging, linesOf, type JudgementSetter } from "./judgements.ts";
import type { Meaning } from "./legend.ts";
import type { Aspect, Placed, Typeset } from "./typeset.ts";
import type { Measure } from "./preamble.ts";
import { NO_ROLES, sourceLines, type Roles } from "./source.ts";
import { partName, partsOf, type Part, type Reading } from "./trees.ts";

/** A larger derivation would fill some hundreds of pages. The others count the nodes in every step. */
const LARGEST_DRAWN = { steps: 10_000, nodes: 2_000_000, types: 2_000_000 };

/** The nodes in the types of one judgement or definition. Past this it is shown only as it was written. */
export const MOST_TYPES = 20_000;

/** Lines of a tree or of its legend. */
const LINES_ON_A_PAGE = 70;

function sizeOf(judgement: Judgement): number {
  const { left, right, variables } = judgement;
  return left.size + right.size + variables.size + leftNames(judgement).size;
}

/** A judgement that is no statement is known only by its text, and a character counts as a node. */
function isDrawn(conclusions: Iterable<Judgement | string>, load: TypeLoad): boolean {
  let [nodes, types] = [0, 0];
  for (const conclusion of conclusions) {
    const isText = typeof conclusion === "string";
    const own = isText ? 0 : load.ofJudgement(conclusion);
    nodes += isText ? conclusion.length : sizeOf(conclusion);
    types += own;
    if (nodes > LARGEST_DRAWN.nodes || own > MOST_TYPES || types > LARGEST_DRAWN.types) return false;
  }
  return true;
}

/** The parts of its derivation, unless that is too large to draw. */
function treeOf(
  { lemma, setter, lemmas, measure }: Subject,
  steps: readonly Inference[],
  load: TypeLoad,
): Part[] | undefined {
  const { logic } = lemma;
  const { derivation, theory } = lemma.inspection as Inspection;
  const shown = new Map<Inference | undefined, Judgement | string>();
  function* conclusions(): Iterable<Judgement | string> {
    for (const step of steps) {
      const { conclusion } = step;
      const own = logic.asStatement(conclusion) ?? logic.show(logic.goalFor(conclusion), theory);
      shown.set(step, own);
      yield own;
    }
  }
  if (steps.length > LARGEST_DRAWN.steps || !isDrawn(conclusions(), load)) return undefined;
  const reading: Reading = {
    lemmaOf(step) {
      const theorem = logic.citedBy(step);
      return theorem && lemmas.get(theorem);
    },
    conclusionOf(step, below) {
      const [own = "", other] = [shown.get(step), shown.get(below)];
      if (typeof own === "string")
        return setter.rows(rowsBeyond(own, typeof other === "string" ? other : ""));
      const formula = setter.formula(own, true);
      return (width) => linesOf(formula, width);
    },
  };
  return partsOf(derivation, setter, reading, measure.tree);
}

/** `name ≜ meaning`, beside the name if that is short. */
export function defining(name: readonly Box[], meaning: Meaning, whole: number): string[] {
  const width = whole - 2;
  const head = row([...name.slice(-1), box("\\triangleq{}", 1.34)]);
  const hangs =
    head.width < width / 7 || (meaning(width - head.width).length === 1 && head.width < width / 2);
  const rest = hangs
    ? hanging(head, meaning, width)
    : [head, ...meaning(width - 2).map((each) => indented(each, 2))];
  return [...name.slice(0, -1), ...rest].map((each) => line(indented(each, 2)));
}

/** A page may not end within the first few lines, or the last. */
function together(lines: readonly string[]): string {
  const isHeld = (index: number): boolean => index > 0 && (index < 3 || index > lines.length - 3);
  return lines.map((each, index) => (isHeld(index) ? `\\nobreak${each}` : each)).join("\n");
}

/** A piece of the page, and after it what its new names stand for. */
function explained(tex: string, { legend }: JudgementSetter, width: number): string {
  const lines: string[] = [];
  const numbered = legend.numbered(tex);
  for (let entry = legend.next(); entry !== undefined; entry = legend.next())
    lines.push(legend.numbered(defining([entry.name], entry.meaning, width).join("\n")));
  return lines.length === 0 ? numbered : `${numbered}\n\\nuLegend{%\n${lines.join("\n")}}`;
}

export interface Subject extends Placed {
  readonly lemma: Lemma;
  /** Its text. */
  readonly source: string;
  readonly setter: JudgementSetter;
  /** The names of the theorems that it may use. */
  readonly lemmas: ReadonlyMap<Theorem | undefined, string>;
  readonly measure: Measure;
}

function rolesIn({ module, lemma, declaration, source }: Subject, { moments }: Inspection): Roles {
  const { lexer } = module.calculus;
  const links = new Map<number, Range>();
  for (const { tactic, at, subproofs = [] } of moments) {
    if (tactic !== "calc") continue;
    let token = lexer.tokenAt(source, at.start);
    while (!["≡", "≈", "~", "end"].includes(token.kind)) token = lexer.tokenAt(source, token.end);
    for (const { at: reason } of subproofs) {
      links.set(token.start, reason);
      token = lexer.tokenAt(source, reason.end);
    }
  }
  return {
    tactics: new Set([...lemma.logic.tactics, ...STRUCTURE].map(({ name }) => name)),
    lemmas: new Set(
      declaration.outcome.uses.flatMap(({ space, word }) => (space === LEMMAS.noun ? [word.start] : [])),
    ),
    links,
  };
}

export function theoremOf(subject: Subject, aspects: readonly Aspect[]): Typeset {
  const { module, lemma, source, setter, measure } = subject;
  const { judgement, witness } = lemma;
  const inspection = lemma.inspection as Inspection;
  const load = new TypeLoad(lemma.folding);
  const isShown = (each: Judgement): boolean => load.ofJudgement(each) <= MOST_TYPES;
  const asWritten = (at: Range, roles: Roles): string =>
    together(sourceLines(source, at, module.calculus.lexer, roles, setter.terms, measure.text));
  const rests = lemma.extensions
    .map((extension) => ` It rests on the extension \\textsf{${extension}}.`)
    .join("");
  let treeLines: number | undefined = 0;

  const proofWithout = (hidden: readonly number[]): string[] => [
    `\\nuProofStart\n${asWritten(inspection.proof, { ...rolesIn(subject, inspection), hidden })}`,
    ...(rests === "" ? [] : [`\\nuAside{0em}{${rests.trim()}}`]),
  ];

  const setters: Record<Aspect, () => string[]> = {
    statement() {
      if (!isShown(judgement)) return [asWritten(inspection.statement, NO_ROLES)];
      const lines = linesOf(setter.formula(judgement, false), measure.text - 2);
      return [together(lines.map((each) => line(indented(each, 2))))];
    },

    refutation() {
      if (witness === undefined) return [];
      const [left, right] = lemma.logic
        .answersOf(inspection.derivation)
        .map((answer) => (answer === "⊥" ? "no answer" : `$\\nuKeyword{${answer}}$`));
      const sides =
        judgement.variables.size === 0 ? "the sides" : "the sides, as functions of their variables,";
      const results = `tells ${sides} apart. It gives ${left} for the left, and ${right} for the right.`;
      if (load.ofTerm(witness) > MOST_TYPES)
        return [`\\nuCaption{A program that is too large to show ${results}}`];
      const lines = hanging(indented(NOTHING, 2), setter.whole(witness), measure.text);
      return [`\\nuCaption{This program ${results}}`, ...lines.map(line)];
    },

    proof: () => proofWithout([]),

    steps() {
      const { start, end } = inspection.proof;
      return proofWithout(source.startsWith("proof", start) ? [start, end - "qed".length] : []);
    },

    chains: () =>
      chainsOf(lemma.logic, inspection, source, setter, measure.text, isShown).flatMap((chain) => [
        "\\nuCaption{Calculation.}",
        chain.join("\n"),
      ]),

    tree() {
      const steps = stepsOf(inspection.derivation);
      const size = count(steps.length, "step");
      const parts = treeOf(subject, steps, load);
      if (parts === undefined) {
        treeLines = undefined;
        return [`\\nuCaption{The derivation, of ${size}, is too large to draw.${rests}}\\smallbreak`];
      }
      const isCut = parts.length > 1;
      treeLines = parts.reduce((sum, { height }) => sum + height + 3, 0);
      return [
        `\\nuCaption{Derivation, in ${size}${isCut ? ` and ${count(parts.length, "part")}` : ""}.${rests}}`,
        ...parts.map(
          ({ tex }, index) => `\\nuPart{${isCut ? `\\nuLine{${partName(index + 1)}:}` : ""}}{\n${tex}}`,
        ),
      ];
    },
  };
  const tex = aspects
    .flatMap((aspect) => setters[aspect]())
    .map((piece) => explained(piece, setter, measure.tree));
  return { tex: tex.join("\n"), treePages: treeLines && treeLines / LINES_ON_A_PAGE };
}
