// What the scripts of every companion calculus have in common: the symbols of claims, contexts, and the two declarations.
import {
  anyToken,
  choose,
  expecting,
  identifier,
  just,
  nothing,
  ranged,
  select,
  seqMap,
  token,
  tokenAfter,
} from "../../syntax/combinators.ts";
import type { Lookahead, Parser } from "../../syntax/combinators.ts";
import { Lexer, type Vocabulary } from "../../syntax/lexer.ts";
import type { Range, Word } from "../../syntax/problem.ts";

/** A lexer with a calculus's own vocabulary, the relations of claims, `=`, `:`, `,`, `.` and parentheses. */
export function companionLexer({ reserved, symbols, aliases }: Vocabulary): Lexer {
  return new Lexer({
    reserved: ["by", "proof", ...reserved],
    symbols: [..."⇓ ≡ ≢ ≈ ≉ = : , . ( )".split(" "), ...symbols],
    aliases: { "==>": "⇓", "==": "≡", "!=": "≢", "~~": "≈", "!~": "≉", ...aliases },
  });
}

/** `def name = body` */
export function definitionOf<T>(body: Parser<T>): Parser<{ readonly name: Word; readonly body: T }> {
  return seqMap(
    anyToken.then(identifier("a name for the definition")),
    token("=", "`=`", "A definition has the form `def name = term`.").then(body),
    (name, value) => ({ name, body: value }),
  );
}

const NO_PROOF = "A claim of this calculus is settled by running it, so it takes no proof. Delete the proof.";

const noProof = choose<unknown>(
  {
    by: anyToken.then(choose({ '"auto"': anyToken }, expecting("`auto`", NO_PROOF))),
    proof: expecting("nothing more", NO_PROOF),
  },
  nothing,
);

/** `theorem name : claim`, and perhaps `by auto`, which changes nothing. `at` is where the claim stands. */
export function theoremOf<T>(claim: Parser<T>): Parser<{ readonly claim: T; readonly at: Range }> {
  return anyToken
    .then(identifier("a name for the theorem"))
    .then(token(":", "`:`", "A theorem has the form `theorem name : claim`."))
    .then(ranged(claim))
    .skip(noProof)
    .map(({ value, start, end }) => ({ claim: value, at: { start, end } }));
}

function hasContext(ahead: Lookahead): boolean {
  if (ahead.next.kind === "{") return true;
  if (!ahead.text.includes("⊢") && !ahead.text.includes("|-")) return false;
  let { next } = ahead;
  while (!["⊢", "end", "unclosed"].includes(next.kind)) next = tokenAfter(ahead, next);
  return next.kind === "⊢";
}

/** The entries before a `⊢`, if there is one. */
export function contextOf<T>(entries: Parser<T>, none: T): Parser<T> {
  const written = choose({ "⊢": just(none) }, entries).skip(token("⊢", "`,` or `⊢`"));
  return select((ahead) => (hasContext(ahead) ? written : just(none)));
}
