// What could be typed at a cursor.
import type { Calculus } from "../script/calculus.ts";
import { THEOREMS } from "../script/declare.ts";
import { TYPES } from "../script/definitions.ts";
import type { Entry, Environment } from "../script/environment.ts";
import { calculusOfModule } from "../script/header.ts";
import { BASIC_TYPES, STATE_TYPES } from "../syntax/binder-grammar.ts";
import { docComment } from "../syntax/declarations.ts";
import { DECLARATION_WORDS, skipTrivia, type Token } from "../syntax/lexer.ts";
import { STRUCTURE } from "../tactics/engine/grammar.ts";
import type { Tactic } from "../tactics/engine/system.ts";
import { gistOf, tokensOf } from "./places.ts";
import { rolesIn } from "./roles.ts";
import { SYMBOL_NAMES } from "./symbols.ts";

export interface Candidate {
  /** What one types to choose it. */
  readonly label: string;
  readonly kind: "symbol" | "tactic" | "theorem" | "definition" | "type" | "local" | "keyword" | "module";
  /** What is inserted, if that is not the label. */
  readonly text?: string;
  readonly detail?: string;
  readonly doc?: string | undefined;
}

export interface Completions {
  /** How many units before the cursor a candidate replaces. */
  readonly typed: number;
  /** The likeliest first. They need not start with what was typed. */
  readonly candidates: readonly Candidate[];
}

export type TacticHelp = Pick<Tactic, "name" | "usage" | "summary">;

/** The words that can start a step of a proof. */
export function tacticsOf({ logic }: Pick<Calculus, "logic">): TacticHelp[] {
  return logic === undefined ? [] : [...logic.tactics, ...STRUCTURE];
}

export function tacticWordsOf(calculus: Pick<Calculus, "logic">): Set<string> {
  return new Set(tacticsOf(calculus).map(({ name }) => name));
}

const TERM_WORDS = [
  "true",
  "false",
  "new",
  "if",
  "then",
  "else",
  "let",
  "in",
  "rec",
  "while",
  "do",
  "done",
  "match",
  "with",
  "ref",
  "mod",
];
const TAKE_LEMMAS = ["apply", "rewrite", "auto", "simp"];
const LONGEST_WORD = 200;

/** For the text before a cursor, if it ends in a backslash and the start of a symbol's name. */
export function symbolCompletions(before: string): Completions | undefined {
  const typed = /\\[A-Za-z]*$/.exec(before.slice(-LONGEST_WORD))?.[0];
  if (typed === undefined) return undefined;
  const candidates = Object.entries(SYMBOL_NAMES)
    .map(([name, text]): Candidate => ({ label: `\\${name}`, kind: "symbol", text, detail: text }))
    .filter(({ label }) => label.startsWith(typed));
  return { typed: typed.length, candidates };
}

export interface Surroundings {
  readonly calculus: Calculus;
  readonly environment: Environment;
  readonly standardModules: readonly string[];
}

function named({ binding, source, declaration }: Entry, { lexer, logic }: Calculus): Candidate {
  const isTheorem = binding.space === THEOREMS.noun;
  const text = source.text.slice(declaration.start, declaration.end);
  return {
    label: binding.word.text,
    kind: isTheorem ? "theorem" : binding.space === TYPES.noun && logic !== undefined ? "type" : "definition",
    detail: isTheorem ? gistOf(text, binding.word, lexer) : binding.summary(),
    doc: docComment(source.text, declaration)?.text,
  };
}

function keywords(words: readonly string[]): Candidate[] {
  return words.map((label) => ({ label, kind: "keyword" }));
}

function locals(
  tokens: readonly Token[],
  known: readonly Candidate[],
  tactics: readonly TacticHelp[],
): Candidate[] {
  const taken = new Set([...known.map(({ label }) => label), ...tactics.map(({ name }) => name)]);
  const words = tokens.slice(2).filter(({ kind, text }) => kind === "identifier" && !taken.has(text));
  return [...new Set(words.map(({ text }) => text))].map((label) => ({ label, kind: "local" }));
}

/** `before` is the text from the start of a declaration up to the cursor. */
export function completionsAfter(before: string, around: Surroundings): Completions {
  const { calculus, environment, standardModules } = around;
  const symbols = symbolCompletions(before);
  if (symbols !== undefined) return symbols;
  const path = /^import\s*"([^"\r\n]*)$/.exec(before)?.[1];
  if (path !== undefined) {
    const own = standardModules.filter((module) => calculusOfModule(module) === calculus.name);
    return { typed: path.length, candidates: own.map((label) => ({ label, kind: "module" })) };
  }

  const tokens = tokensOf(before, calculus.lexer);
  const word = tokens.at(-1);
  const typed = word?.end === before.length && (word.kind === "identifier" || /^[a-z]+$/.test(word.text));
  const start = typed ? (tokens.pop() as Token).start : before.length;
  const offer = (...groups: Candidate[][]): Completions => ({
    typed: before.length - start,
    candidates: groups.flat(),
  });
  const last = tokens.at(-1);
  const gap = before.slice(last?.end ?? 0, start);
  const inComment = skipTrivia(`${gap}x`, 0) !== gap.length || tokens.some(({ kind }) => kind === "unclosed");
  if (inComment) return offer();
  const declarationWords = keywords([...DECLARATION_WORDS, ...calculus.declarationWords]);
  if (last === undefined) return offer(declarationWords);
  if (last.kind === "extension") return offer(keywords(calculus.logic?.extensions ?? []));
  if (last.kind === "def" || last.kind === "theorem") return offer();
  const roles = calculus.logic && rolesIn(before.slice(0, start), tokens, calculus.lexer);
  const role = roles?.get(last.start);
  if (role === "keyword") return offer();

  const help = tacticsOf(calculus);
  const names = environment.entries().map((entry) => named(entry, calculus));
  const [theorems = [], definitions = [], abbreviations = []] = ["theorem", "definition", "type"].map(
    (wanted) => names.filter(({ kind }) => kind === wanted),
  );
  const basic = calculus.lexer.hasState ? [...STATE_TYPES.keys(), "ref", "list"] : BASIC_TYPES.keys();
  const types = [...abbreviations, ...keywords(["ν", ...basic])];
  // After `(h :` may come a type or a hypothesis.
  const mayBeHypothesis = last.kind === ":" && tokens.at(-3)?.kind === "(";
  if (role === "type" && !mayBeHypothesis && !/[\r\n]$/.test(gap)) return offer(types);
  const terms = [
    ...(role === "type" && mayBeHypothesis ? [...types, ...keywords(["forall"])] : []),
    ...locals(
      tokens.filter((token) => roles?.get(token.start) !== "type"),
      names,
      help,
    ),
    ...definitions,
    ...keywords(TERM_WORDS.filter((text) => calculus.lexer.isReserved(text))),
  ];
  const atMargin = /[\r\n]$/.test(gap) ? declarationWords : [];
  const opened = tokens.filter(({ kind }) => kind === "proof").length;
  const closed = tokens.filter(({ kind }) => kind === "qed").length;
  if (calculus.logic === undefined || tokens[0]?.kind !== "theorem") return offer(atMargin, terms);
  if (opened === 0 && !tokens.some(({ kind }) => kind === "by"))
    return offer(terms, keywords(["by", "proof"]), atMargin);
  if (last.kind === "qed" && opened === closed) return offer(declarationWords);

  const startsTactic =
    ["by", "proof", ";", "{", "}", "all", "repeat"].includes(last.text) || /[\r\n]/.test(gap);
  if (startsTactic) {
    const tactics = help.map(({ name, usage, summary }): Candidate => ({
      label: name,
      kind: "tactic",
      detail: usage,
      doc: summary,
    }));
    return offer(tactics, keywords(opened > closed ? ["qed"] : []), atMargin);
  }
  const tactic = tokens.findLast(({ text }) => help.some(({ name }) => name === text))?.text ?? "";
  return TAKE_LEMMAS.includes(tactic) ? offer(theorems, terms) : offer(terms, keywords(["by"]), theorems);
}
