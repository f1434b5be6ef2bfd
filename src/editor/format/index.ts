// Formats a script. It changes the space between tokens and, on request, how symbols are spelt, and nothing else.
import { builders } from "prettier/doc";
import { render } from "../../syntax/layout/index.ts";
import { USUAL_WIDTH } from "../../syntax/width.ts";
import { commentsOf, gapParts, nestBrackets } from "../../syntax/layout/items.ts";
import { asProblem, Problem } from "../../syntax/problem.ts";
import { INTERNAL } from "../../script/declare.ts";
import { inFile } from "../../script/module.ts";
import { lineEndingOf } from "../places.ts";
import { withColumns } from "./columns.ts";
import { declarationDoc } from "./declarations.ts";
import { calculusOf, readScript, type ReadDeclaration, type ReadScript } from "./reading.ts";
import { spelt, type Spelling } from "./spelling.ts";

export type { Spelling };

export interface Formatted {
  /** The script as it was, if there is a problem or it is in a companion calculus. */
  readonly text: string;
  readonly problems: readonly Problem[];
}

function commentTexts(gap: string): string[] {
  return commentsOf(gap).comments.map(({ text }) => text);
}

/** All that a declaration says: its tokens, its comments among them, and how the parser groups the tokens. */
function contentOf(declaration: ReadDeclaration): string {
  const tokens = spelt(declaration, "unicode");
  const places = new Map(tokens.map(({ start }, index) => [start, index]));
  const ends = new Map(tokens.map(({ end }, index) => [end, index]));
  return JSON.stringify([
    commentTexts(declaration.gap),
    tokens.map(({ gap, spelling }) => [commentTexts(gap), spelling]),
    declaration.phrases.map(({ sort, start, end }) => [sort, places.get(start), ends.get(end)]),
  ]);
}

/** The problem to report if `after` does not say what `before` does. */
export function changeOfMeaning(before: ReadScript, after: ReadScript): Problem | undefined {
  const changed = before.declarations.find((declaration, index) => {
    const other = after.declarations[index];
    return other === undefined || contentOf(declaration) !== contentOf(other);
  });
  const rest = ({ ending, declarations, problems }: ReadScript): string =>
    JSON.stringify([commentTexts(ending), declarations.length, problems.length]);
  if (changed === undefined && rest(before) === rest(after)) return undefined;
  const start = changed?.start ?? 0;
  const notes = ["The script is left as it is. Please report this, with the script."];
  return new Problem(
    INTERNAL,
    "nuproof has a fault: formatting would change what this says",
    { start, end: start },
    { notes },
  );
}

/** The comments of a gap between declarations, and the line breaks around them. */
function between(gap: string, isFirst: boolean): string {
  const text = render(gapParts(isFirst ? `\n${gap.trimStart()}` : gap, builders.hardline), USUAL_WIDTH);
  return isFirst ? text.trimStart() : text;
}

function laidOut(declaration: ReadDeclaration, spelling: Spelling | undefined, width: number): string {
  try {
    const items = nestBrackets(spelt(declaration, spelling)) ?? [];
    return render(declarationDoc(declaration.keyword, items, declaration.phrases), width);
  } catch (error) {
    const { code, message, at, notes } = asProblem(error, { start: 0, end: 0 });
    throw new Problem(code, message, inFile(declaration, at), {
      notes: code === "limit" ? ["Split it into lemmas."] : notes,
    });
  }
}

/** Without `spelling`, each symbol stays as it is written. */
export function formatScript(script: string, spelling?: Spelling, width: number = USUAL_WIDTH): Formatted {
  if (calculusOf(script) === undefined) return { text: script, problems: [] };
  const read = readScript(script);
  const { declarations, ending, problems } = read;
  if (problems.length > 0) return { text: script, problems };
  try {
    const body = declarations.map(
      (each, index) => between(each.gap, index === 0) + laidOut(each, spelling, width),
    );
    const whole = body.join("") + between(`${ending.trimEnd()}\n`, body.length === 0);
    const lines = withColumns(whole, width).replaceAll("\n", lineEndingOf(script));
    const text = (script.startsWith("\uFEFF") ? "\uFEFF" : "") + lines;
    const fault = text === script ? undefined : changeOfMeaning(read, readScript(text));
    return fault === undefined ? { text, problems } : { text: script, problems: [fault] };
  } catch (error) {
    return { text: script, problems: [asProblem(error, { start: 0, end: 0 })] };
  }
}
