// What the scripts of every companion calculus have in common: the symbols of claims, and the two declarations.
import P from "parsimmon";
import { anyToken, choose, expecting, identifier, nothing, ranged, token } from "../../syntax/combinators.ts";
import type { Parser } from "../../syntax/combinators.ts";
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
  return P.seqMap(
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
