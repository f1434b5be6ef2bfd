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
} from "../syntax/combinators.ts";
import { onSameLine, repeat, select, token, type Parser } from "../syntax/combinators.ts";
import type { Token } from "../syntax/lexer.ts";
import { didYouMean, fail, type Problem, type Word } from "../syntax/problem.ts";
import { TACTICS } from "./catalogue.ts";
import { setJustification } from "./arguments.ts";
import type { Block, Command } from "./invocation.ts";

/** The words that arrange tactics, with how they are written and what they do. */
export const STRUCTURE: readonly { name: string; usage: string; summary: string }[] = [
  {
    name: "case",
    usage: "case label… { … }",
    summary: "Proves the goal with that label, wherever it stands.",
  },
  { name: "all", usage: "all T", summary: "Runs `T` on each open goal." },
  { name: "repeat", usage: "repeat T", summary: "Runs `T` until it fails or no goal is left." },
];

function unreadable(problem: Problem): Command {
  return { kind: "unreadable", problem, ...problem.at };
}

function unknownTactic(word: Token): never {
  const near = didYouMean(
    word.text,
    [...TACTICS, ...STRUCTURE].map(({ name }) => name),
  );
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
const commandEnd = select<unknown>((ahead) => {
  const ended =
    !onSameLine(ahead) ||
    [";", "}", "qed", "end"].includes(ahead.next.kind) ||
    ahead.text[ahead.offset - 1] === "}";
  return ended
    ? separators
    : expecting("the end of the tactic", "Put the next tactic on a new line, or after `;`.");
});

function block(closing: string): Parser<Block> {
  const item = P.seq(
    recovering(command, unreadable),
    recovering(
      commandEnd.map(() => undefined),
      unreadable,
    ),
  );
  const items = repeat(({ next }) => !["qed", "}", "end"].includes(next.kind), indented(item));
  const closer = recovering<Token | Command>(token(closing), unreadable);
  return P.seqMap(anyToken.skip(separators), items, closer, (opener, read, last) => {
    const commands = read.flat().filter((found) => found !== undefined);
    if ("problem" in last) commands.push(last);
    return { commands, closer: last, start: opener.start, end: last.end };
  });
}

const LABEL_KINDS = ["identifier", "true", "false", "new"];

const command: Parser<Command> = nested(() => {
  const braces = block("}");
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
  const tactics = TACTICS.map(({ name, parser }): [string, Parser<Command>] => [
    name === "sorry" ? name : `"${name}"`,
    ranged(P.seq(anyToken, parser)).map(({ value, start, end }) => ({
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
      identifier: anyToken.map(unknownTactic),
    },
    expecting("a tactic", "Write a tactic such as `auto`, or `sorry` to leave this for later."),
  );
});

const by = P.seqMap(anyToken, recovering(command, unreadable), ({ start }, only): Block => {
  // The braces of `by { … }` are the block itself.
  const whole =
    only.kind === "focus" && only.label === undefined ? only.block : { commands: [only], closer: only };
  return { ...whole, start, end: only.end };
});

const proofOrBy = choose(
  { by, proof: block("qed") },
  expecting("`by` or `proof`", "Follow the statement with `by auto`, or with `proof … qed`."),
);
setJustification(proofOrBy);

/** `by T` or `proof … qed`. It never throws: a syntax error becomes part of the block. */
export const justification: Parser<Block> = recovering(proofOrBy, (problem) => ({
  commands: [unreadable(problem)],
  closer: problem.at,
  unreadable: problem,
  ...problem.at,
}));
