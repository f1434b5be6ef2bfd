// The grammar of proofs. Each tactic reads its own arguments.
import P from "parsimmon";
import {
  anyToken,
  choose,
  expecting,
  indented,
  just,
  nested,
  ranged,
  recovering,
} from "../../syntax/combinators.ts";
import {
  onSameLine,
  optional,
  repeat,
  select,
  separated,
  token,
  type Parser,
} from "../../syntax/combinators.ts";
import type { Token } from "../../syntax/lexer.ts";
import { didYouMean, fail, Problem, type Word } from "../../syntax/problem.ts";
import { AFTER_TACTIC, NO_ARGUMENTS } from "../diagnosis/foreign.ts";
import type { Block, Command } from "./commands.ts";
import type { Catalogue } from "./system.ts";

/** The words that arrange tactics, with how they are written and what they do. */
export const STRUCTURE: readonly { name: string; usage: string; summary: string }[] = [
  {
    name: "case",
    usage: "case label… { … }",
    summary: "Proves the goal with that label, wherever it stands.",
  },
  { name: "all", usage: "all T", summary: "Runs `T` on each open goal." },
  { name: "repeat", usage: "repeat T", summary: "Runs `T` until it fails or no goal is left." },
  { name: "try", usage: "try T", summary: "Runs `T`, and does nothing if that fails or no goal is left." },
  { name: "first", usage: "first T | T…", summary: "Runs the first of the tactics that does not fail." },
];

function namesIn({ tactics }: Catalogue): string[] {
  return [...tactics, ...STRUCTURE].map(({ name }) => name);
}

/** The first syntax error since `readWhole` began. Reading ends there, so no other `readWhole` begins after it. */
let earliest: Command | undefined;

function unreadable(problem: Problem): Command {
  const made: Command = { kind: "unreadable", problem, ...problem.at };
  earliest ??= made;
  return made;
}

/** A syntax error must not hide in a tactic that may never run, or whose failure is ignored. */
function readWhole(parser: Parser<Command>): Parser<Command> {
  return select(() => {
    earliest = undefined;
    return parser.map((read) => earliest ?? read);
  });
}

function unknownTactic(word: Token, catalogue: Catalogue): never {
  const near = [catalogue.foreignTactic(word.text) ?? didYouMean(word.text, namesIn(catalogue))].flat();
  const advice =
    near.length > 0
      ? near
      : [
          `If it is a theorem, write \`apply ${word.text}\`. Otherwise try \`auto\`, \`eval\` or \`rewrite\`.`,
        ];
  return fail("unknown-tactic", `there is no tactic \`${word.text}\``, word, ...advice);
}

const separators = repeat(({ next }) => next.kind === ";", anyToken);

/** Two tactics on one line have a `;` between them, so that a stray argument is never taken for a tactic. */
const commandEnd = (read: Command, catalogue: Catalogue): Parser<unknown> =>
  select<unknown>((ahead) => {
    const citesLemma = read.kind === "tactic" && ["apply", "rewrite"].includes(read.name.text);
    const ended =
      !onSameLine(ahead) ||
      [";", "}", "qed", "end"].includes(ahead.next.kind) ||
      ahead.text[ahead.offset - 1] === "}";
    return ended
      ? separators
      : expecting(
          "the end of the tactic",
          AFTER_TACTIC.get(ahead.next.text) ??
            AFTER_TACTIC.get(ahead.next.text.charAt(0)) ??
            (citesLemma && !namesIn(catalogue).includes(ahead.next.text)
              ? NO_ARGUMENTS
              : "Put the next tactic on a new line, or after `;`."),
        );
  });

function block(closing: string, command: Parser<Command>, catalogue: Catalogue): Parser<Block> {
  // A tactic that goes on unreadably is not what was meant, and its own failure would mislead.
  const item = recovering(command, unreadable).chain((read) =>
    recovering(
      commandEnd(read, catalogue).map(() => [read]),
      (problem) => [...(read.kind === "tactic" ? [] : [read]), unreadable(problem)],
    ),
  );
  const items = repeat(({ next }) => !["qed", "}", "end"].includes(next.kind), indented(item));
  const closer = recovering<Token | Command>(token(closing), unreadable);
  return P.seqMap(anyToken.skip(separators), items, closer, (opener, read, last) => {
    const commands = read.flat();
    if ("problem" in last) commands.push(last);
    return { commands, closer: last, start: opener.start, end: last.end };
  });
}

const LABEL_KINDS = ["identifier", "true", "false", "new"];

function anyCommand(
  command: Parser<Command>,
  subproof: Parser<Block>,
  catalogue: Catalogue,
): Parser<Command> {
  const braces = block("}", command, catalogue);
  const focus = (label: Parser<Word | undefined>): Parser<Command> =>
    ranged(P.seq(label, choose({ "{": braces }, expecting("`{`")))).map(({ value, start, end }) => ({
      kind: "focus",
      label: value[0],
      block: value[1],
      start,
      end,
    }));
  const caseLabel = ranged(repeat(({ next }) => LABEL_KINDS.includes(next.kind), anyToken)).map(
    ({ value, start, end }): Word => ({ text: value.map(({ text }) => text).join(" "), start, end }),
  );
  const modifier = (kind: "all" | "repeat"): Parser<Command> =>
    P.seqMap(anyToken, command, ({ start }, inner) => ({ kind, command: inner, start, end: inner.end }));
  const attempted = P.seqMap(anyToken, command, ({ start }, inner): Command => ({
    kind: "try",
    command: inner,
    start,
    end: inner.end,
  }));
  const barred = optional("|", anyToken).then(separated(command, "|"));
  const first = ranged(
    anyToken.then(choose({ "[": anyToken.then(barred).skip(token("]", "`|` or `]`")) }, barred)),
  ).map(({ value, start, end }): Command => ({ kind: "first", alternatives: value, start, end }));
  const tactics = catalogue.tactics.map((tactic): [string, Parser<Command>] => [
    catalogue.lexer.isReserved(tactic.name) ? tactic.name : `"${tactic.name}"`,
    ranged(P.seq(anyToken, tactic.parser(subproof))).map(({ value, start, end }) => ({
      kind: "tactic",
      name: value[0],
      action: value[1],
      start,
      end,
    })),
  ]);
  return choose<Command>(
    {
      ...Object.fromEntries(tactics),
      "{": focus(just(undefined)),
      '"case"': focus(anyToken.then(caseLabel)),
      '"all"': modifier("all"),
      '"repeat"': modifier("repeat"),
      '"try"': readWhole(attempted),
      '"first"': readWhole(first),
      identifier: anyToken.map((word) => unknownTactic(word, catalogue)),
    },
    expecting("a tactic", "Write a tactic such as `auto`, or `sorry` to leave this for later."),
  );
}

function justification(catalogue: Catalogue): Parser<Block> {
  const command: Parser<Command> = nested(() => anyCommand(command, subproof, catalogue), "tactic");
  const by = P.seqMap(anyToken, recovering(command, unreadable), ({ start }, only): Block => {
    // The braces of `by { … }` are the block itself.
    return only.kind === "focus" && only.label === undefined
      ? { ...only.block, start, end: only.end }
      : { commands: [only], closer: only, single: true, start, end: only.end };
  });
  const subproof = choose(
    { by, proof: block("qed", command, catalogue) },
    expecting("`by` or `proof`", "Follow the statement with `by auto`, or with `proof … qed`."),
  );
  return recovering(subproof, (problem) => ({
    commands: [unreadable(problem)],
    closer: problem.at,
    unreadable: problem,
    ...problem.at,
  }));
}

const grammars = new WeakMap<Catalogue, Parser<Block>>();

/** `by T` or `proof … qed`. It never throws: a syntax error becomes part of the block. */
export function proofGrammar(catalogue: Catalogue): Parser<Block> {
  const grammar = grammars.get(catalogue) ?? justification(catalogue);
  grammars.set(catalogue, grammar);
  return grammar;
}

const NESTING: Readonly<Record<string, number>> = {
  "(": 1,
  "[": 1,
  "{": 1,
  proof: 1,
  ")": -1,
  "]": -1,
  "}": -1,
  qed: -1,
};
const ENDS_ARGUMENT = ["identifier", "number", "true", "false", "new", "sorry", ")", "]", "}", ";"];
const TAKE_MORE = ["all", "repeat", "try", "first", "apply", "rewrite", "context", "trans", "unfold"];

/**
 * After `by`, a line break means nothing, so a tactic on a later line is read as an argument of the first.
 * This finds such a line in a theorem that has failed.
 */
export function tacticAfterBy(
  text: string,
  { start, single }: Block,
  catalogue: Catalogue,
): Problem | undefined {
  if (single !== true) return undefined;
  const statement = new Set(text.slice(0, start).split(/[^\p{L}\d_']+/u));
  const [{ lexer }, tactics] = [catalogue, new Set(namesIn(catalogue))];
  let depth = 0;
  for (let last = lexer.tokenAt(text, start); last.kind !== "end";) {
    const next = lexer.tokenAt(text, last.end);
    depth += NESTING[last.kind] ?? 0;
    const startsLine = depth === 0 && /[\r\n]/.test(text.slice(last.end, next.start));
    const isTactic = (tactics.has(next.text) && !statement.has(next.text)) || next.kind === "{";
    if (startsLine && isTactic && ENDS_ARGUMENT.includes(last.kind) && !TAKE_MORE.includes(last.text)) {
      const notes = [
        "For several, write `proof … qed` in place of `by`, with one on each line; or `by { a; b }`.",
      ];
      return new Problem("syntax", "`by` takes one tactic, and here is a second", next, { notes });
    }
    last = next;
  }
  return undefined;
}
