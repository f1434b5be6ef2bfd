// One theorem: its statement, its chains and its derivation.
import { stepsOf } from "../derive/steps.ts";
import { leftNames, type Judgement, type Step, type Theorem } from "../kernel/index.ts";
import type { Inspection, Lemma } from "../script/lemma.ts";
import { count } from "../syntax/problem.ts";
import { box, indented, NOTHING, row, type Box } from "./box.ts";
import { chainsOf, line } from "./chains.ts";
import { hanging, linesOf, type JudgementSetter } from "./judgements.ts";
import type { Meaning } from "./legend.ts";
import { TEXT_WIDTH, TREE_WIDTH } from "./preamble.ts";
import { partName, partsOf } from "./trees.ts";

/** A larger derivation would fill some hundreds of pages. The second counts the nodes of every step's terms. */
const LARGEST_DRAWN = { steps: 10_000, nodes: 2_000_000 };

function sizeOf(judgement: Judgement): number {
  const { left, right, variables } = judgement;
  return left.size + right.size + variables.size + leftNames(judgement).size;
}

export function isDrawn(derivation: Step): boolean {
  const steps = stepsOf(derivation);
  const nodes = steps.reduce((sum, { conclusion }) => sum + sizeOf(conclusion), 0);
  return steps.length <= LARGEST_DRAWN.steps && nodes <= LARGEST_DRAWN.nodes;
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

/** A piece of the page, and after it what its new names stand for. */
function explained(tex: string, { legend }: JudgementSetter): string {
  const lines: string[] = [];
  const numbered = legend.numbered(tex);
  for (let entry = legend.next(); entry !== undefined; entry = legend.next())
    lines.push(legend.numbered(defining([entry.name], entry.meaning, TREE_WIDTH).join("\n")));
  return lines.length === 0
    ? numbered
    : `${numbered}\n\\begin{nuLegend}\n${lines.join("\n")}\n\\end{nuLegend}`;
}

/** `source` is its text, and `lemmas` names the theorems that it may use. */
export function theoremOf(
  lemma: Lemma,
  source: string,
  setter: JudgementSetter,
  lemmas: ReadonlyMap<Theorem, string>,
): string[] {
  const inspection = lemma.inspection as Inspection;
  const statement = linesOf(setter.formula(lemma.judgement, false), TEXT_WIDTH - 2).map((each) =>
    line(indented(each, 2)),
  );
  const pieces = [statement.join("\n")];
  if (lemma.witness !== undefined) {
    const lines = hanging(indented(NOTHING, 2), setter.whole(lemma.witness), TEXT_WIDTH);
    pieces.push("\\nuCaption{This program tells the sides apart.}", ...lines.map(line));
  }
  for (const chain of chainsOf(inspection, source, setter))
    pieces.push("\\nuCaption{Calculation.}", chain.join("\n"));
  const rests = lemma.extensions
    .map((extension) => ` It rests on the extension \\textsf{${extension}}.`)
    .join("");
  const size = count(stepsOf(inspection.derivation).length, "step");
  if (isDrawn(inspection.derivation)) {
    const parts = partsOf(inspection.derivation, setter, lemmas);
    const isCut = parts.length > 1;
    pieces.push(
      `\\nuCaption{Derivation, in ${size}${isCut ? ` and ${count(parts.length, "part")}` : ""}.${rests}}`,
    );
    parts.forEach((part, index) =>
      pieces.push(`\\nuPart{${isCut ? `\\nuLine{${partName(index + 1)}:}` : ""}}{\n${part}}`),
    );
  } else pieces.push(`\\nuCaption{The derivation, of ${size}, is too large to draw.${rests}}\\smallbreak`);
  return pieces.map((piece) => explained(piece, setter));
}
