// The chains of `calc`, a step to a line with its reason at the right, as Stark's paper sets them.
import { isRelational, type Judgement } from "../kernel/index.ts";
import type { Inspection } from "../script/lemma.ts";
import type { Logic } from "../script/logic.ts";
import { tokenItems } from "../syntax/layout/items.ts";
import type { Lexer } from "../syntax/lexer.ts";
import { box, indented, NOTHING, type Box } from "./box.ts";
import { code } from "./characters.ts";
import { hanging, type JudgementSetter } from "./judgements.ts";

const MARGIN = 2;
/** A longer reason is cut short. The derivation has all of it. */
const LONGEST_REASON = 300;

export function line({ tex }: Box): string {
  return `\\nuLine{${tex}}`;
}

/** A proof without its `by` and its comments. In a block, a line break ends a tactic. */
function onOneLine(proof: string, lexer: Lexer): string {
  const words = tokenItems(proof, lexer).map(({ kind, gap, spelling }, index, tokens) => {
    const previous = tokens[index - 1];
    const isEnded =
      /[\r\n]/.test(gap) &&
      kind === "identifier" &&
      /^(?:identifier|number|true|false|new|[)\]}])$/.test(previous?.kind ?? "");
    return (isEnded ? "; " : gap && " ") + spelling;
  });
  return words.join("").replace(/^by\b ?/, "");
}

function withReason(lines: readonly Box[], written: string, lexer: Lexer, room: number): string[] {
  const letters = Array.from(onOneLine(written, lexer));
  const reason = `by ${code(letters.slice(0, LONGEST_REASON).join("") + (letters.length > LONGEST_REASON ? "…" : ""))}`;
  const last = lines.at(-1) as Box;
  // Half an em for a typed character, and more for one that the font lacks.
  const width = letters.reduce((sum, letter) => sum + (letter <= "~" ? 0.48 : 2.2), 3);
  return last.width + width <= room
    ? [...lines.slice(0, -1).map(line), `\\nuReason{${last.tex}}{${reason}}`]
    : [...lines.map(line), `\\nuLongReason{${reason}}`];
}

/** Each chain of a proof, as its lines. `source` is the text of the theorem. All its steps must be fit to be shown. */
export function chainsOf(
  logic: Logic,
  { moments }: Inspection,
  source: string,
  setter: JudgementSetter,
  width: number,
  isShown: (judgement: Judgement) => boolean,
): string[][] {
  return moments.flatMap(({ tactic, before: [goal], subproofs = [] }) => {
    if (tactic !== "calc" || goal === undefined) return [];
    const stated = [goal, ...subproofs].flatMap(({ judgement }) => logic.asStatement(judgement) ?? []);
    const [whole, ...links] = stated;
    if (whole === undefined || links.length < subproofs.length || !stated.every(isShown)) return [];
    const { context, left } = setter.formula(whole, false);
    // The statement has just given the context of a chain that proves all of it.
    const isWhole = goal.judgement === moments[0]?.before[0]?.judgement;
    const steps = subproofs.flatMap(({ at }, index) => {
      const judgement = links[index] as Judgement;
      const sign = setter.sign(judgement, false);
      const mark = box(`\\mathrel{${sign.tex}}{}`, sign.width + 0.28);
      const { right } = setter.formula(judgement, false);
      const lines = hanging(indented(mark, isRelational(judgement) ? 0 : MARGIN - mark.width), right, width);
      return withReason(lines, source.slice(at.start, at.end), logic.lexer, width);
    });
    const start = hanging(indented(NOTHING, MARGIN), left, width);
    return [[...(isWhole ? [] : context(width).map(line)), ...start.map(line), ...steps]];
  });
}
