// What there is to say about a place in a script.
import { arityOf } from "../derive/atoms.ts";
import { writtenTypeOf } from "../derive/definitions.ts";
import { rowOf } from "../report/report.ts";
import { TYPES } from "../script/definitions.ts";
import { inFile, type Binding, type Declaration, type Module } from "../script/module.ts";
import { docComment, moduleComment } from "../syntax/declarations.ts";
import type { Token } from "../syntax/lexer.ts";
import { markedLines } from "../syntax/goal-lines.ts";
import { AS_DECLARED, printType, printVariable } from "../syntax/printer.ts";
import { count, type Range } from "../syntax/problem.ts";
import { tacticsOf } from "./completion.ts";
import { declarationAt, goalsAt, type ShownGoal } from "./goals.ts";
import { Identifiers, isDeclared } from "./names.ts";
import { headerOf, inspectionOf, originsIn, shortened, textOf, tokenIndexAt, touches } from "./places.ts";
import { subtermAround, subtermsIn } from "./subterms.ts";

/** A passage of script, or a sentence in which backquotes mark code. */
export type Passage = { readonly code: string } | { readonly prose: string };

export interface Hover {
  readonly at: Range | undefined;
  readonly sections: readonly (readonly Passage[])[];
}

const [LONGEST_CODE, LONGEST_SUBTERM, MOST_GOALS] = [4_000, 120, 20];

/** Editors do not say how wide a hover is. VS Code wraps a longer line when the editor has half a window. */
const WIDTH = 48;

function code(text: string): Passage {
  return { code: shortened(text, LONGEST_CODE) };
}

function laidOut(judgement: string): string {
  const lines = markedLines(judgement, WIDTH).map(({ text }) => text);
  return shortened(lines.join("\n"), LONGEST_CODE);
}

function aboutGoals(goals: readonly ShownGoal[]): Passage[] {
  if (goals.length === 0) return [{ prose: "No goal is left." }];
  const shown = goals
    .slice(0, MOST_GOALS)
    .map(({ label, text }) => (label === undefined ? "" : `-- case ${label}\n`) + laidOut(text));
  const cut = goals.length > MOST_GOALS ? `, of which the first ${MOST_GOALS} are` : "";
  return [{ prose: `${count(goals.length, "goal")}${cut}:` }, { code: shown.join("\n") }];
}

function aboutName(root: Module, binding: Binding): Passage[] {
  const origin = originsIn(root).get(binding);
  if (origin === undefined) return [];
  const { module, declaration } = origin;
  const header = headerOf(textOf(module, declaration), module.calculus.lexer);
  const row = rowOf(module, declaration, true);
  const isAbbreviation = binding.space === TYPES.noun && module.calculus.logic !== undefined;
  const summary = row === undefined && !isAbbreviation ? binding.summary() : "";
  const facts = [
    ...(row === undefined ? [] : [`Status: ${row.status}.`]),
    ...(row?.extensions.map((extension) => `It rests on the extension \`${extension}\`.`) ?? []),
    ...(module === root ? [] : [`From \`${module.source.file}\`.`]),
  ];
  const prose = [docComment(module.source.text, declaration)?.text ?? "", facts.join(" ")];
  return [
    ...(summary === "" ? [] : [code(`${binding.word.text} : ${summary}`)]),
    code(header),
    ...prose.filter((text) => text !== "").map((text) => ({ prose: text })),
  ];
}

function aboutTactic({ calculus }: Module, declaration: Declaration, token: Token): Passage[] {
  const starts = inspectionOf(declaration)?.moments.some(({ at }) => at.start === token.start) === true;
  const help = starts ? tacticsOf(calculus).find(({ name }) => name === token.text) : undefined;
  if (help === undefined) return [];
  const example = calculus.logic?.exampleOf(help.name).join("\n") ?? "";
  return [{ prose: `\`${help.usage}\`: ${help.summary}` }, ...(example === "" ? [] : [code(example)])];
}

/** The hypothesis, or the result of the `have`, that a token introduces. */
function aboutFact(module: Module, declaration: Declaration, binder: Token): Passage[] {
  const inspection = inspectionOf(declaration);
  if (inspection === undefined) return [];
  const { moments, theory, statement } = inspection;
  const hypothesis = statement.context?.hypotheses.find(({ label }) => label.start === binder.start);
  if (hypothesis !== undefined) return [code(textOf(module, inFile(declaration, hypothesis)))];
  const have = moments.findLast(({ tactic, at }) => tactic === "have" && touches(at, binder.start));
  const fact = have?.after
    ?.map((goal) => module.calculus.logic?.factIn?.(goal, binder.text, theory.folding))
    .find(Boolean);
  if (fact === undefined) return [];
  const stated = laidOut(fact);
  return [
    code(
      `have ${binder.text} :${stated.includes("\n") ? `\n${stated}`.replaceAll("\n", "\n  ") : ` ${stated}`}`,
    ),
  ];
}

function aboutToken(module: Module, declaration: Declaration, offset: number): Hover | undefined {
  const identifiers = new Identifiers(module, declaration);
  const index = tokenIndexAt(identifiers.tokens, offset);
  const token = identifiers.tokens[index];
  const meaning = identifiers.meaningOf(index);
  const at = token ?? { start: offset, end: offset + 1 };
  if (meaning !== undefined && isDeclared(meaning)) return { at, sections: [aboutName(module, meaning)] };
  const subterm = subtermAround(subtermsIn(module, declaration), at);
  if (subterm === undefined)
    return (
      token && {
        at,
        sections: [
          aboutTactic(module, declaration, token),
          meaning ? aboutFact(module, declaration, meaning) : [],
        ],
      }
    );
  const { term } = subterm;
  const written = textOf(module, inFile(declaration, subterm.at)).replace(/\s+/g, " ");
  // The `λ` of a parameter is not written, so its text is no term.
  if (term.kind === "lam" && !/^[(λ\\]/.test(written.normalize("NFKC")) && /[=.:]/.test(written))
    return undefined;
  const described =
    term.kind === "variable" && arityOf(term) !== undefined
      ? printVariable(term, { folding: AS_DECLARED })
      : `${shortened(written, LONGEST_SUBTERM)} : ${printType(writtenTypeOf(term), AS_DECLARED)}`;
  return { at: subterm.at, sections: [[code(described)]] };
}

/** The goals at an offset, and then what stands there. The module must have been checked with `inspect`. */
export function hoverAt(module: Module, offset: number): Hover | undefined {
  const imported = module.imports.find(({ at }) => touches(at, offset));
  if (imported?.module !== undefined) {
    const { file, text } = imported.module.source;
    const doc = moduleComment(text)?.text;
    return {
      at: imported.at,
      sections: [[{ prose: `\`${file}\`` }, ...(doc === undefined ? [] : [{ prose: doc }])]],
    };
  }
  const declaration = declarationAt(module, offset);
  if (declaration === undefined) return undefined;
  const relative = offset - declaration.start;
  const isPast = offset > declaration.end;
  const token = isPast ? undefined : aboutToken(module, declaration, relative);
  const proof = inspectionOf(declaration)?.proof;
  // A proof that is still being written reaches over the blank lines after it.
  const isOpen = declaration.outcome.problems.some(
    ({ at }) => inFile(declaration, at).start >= declaration.end,
  );
  const inProof = proof !== undefined && relative >= proof.start && (!isPast || isOpen);
  const goals = inProof ? goalsAt(module, offset) : undefined;
  const sections = [goals ? aboutGoals(goals) : [], ...(token?.sections ?? [])].filter(
    ({ length }) => length > 0,
  );
  return sections.length === 0 ? undefined : { at: token?.at && inFile(declaration, token.at), sections };
}
