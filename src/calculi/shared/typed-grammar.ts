// The grammar that λανδ and Mini-FreshML share: types, patterns, contexts and claims.
import { anyToken, choose, expecting, identifier, just, listIn, nested } from "../../syntax/combinators.ts";
import { optional, ranged, repeat, separated, seqMap, token } from "../../syntax/combinators.ts";
import type { Lookahead, Parser } from "../../syntax/combinators.ts";
import type { Lexer } from "../../syntax/lexer.ts";
import type { Range, Word } from "../../syntax/problem.ts";
import { contextOf } from "./grammar.ts";

export type TypeTree =
  | { readonly kind: "word" | "variable"; readonly word: Word }
  | { readonly kind: "function"; readonly from: TypeTree; readonly to: TypeTree }
  | { readonly kind: "abstraction"; readonly body: TypeTree }
  | (Range & { readonly kind: "product"; readonly factors: readonly TypeTree[] });

/** Types, and those that need no parentheses before `→`. `abstraction` reads what precedes the body of one. */
export function typeGrammar(
  startsAbstraction: (ahead: Lookahead) => boolean,
  abstraction: Parser<unknown>,
  advice: string,
): { type: Parser<TypeTree>; product: Parser<TypeTree> } {
  const type: Parser<TypeTree> = nested(() =>
    separated(product, "→").map((types) => types.reduceRight((to, from) => ({ kind: "function", from, to }))),
  );
  const word = anyToken.map((found): TypeTree => ({ kind: "word", word: found }));
  const simple = choose<TypeTree>(
    {
      identifier: word,
      number: word,
      "type-variable": anyToken.map((found) => ({ kind: "variable", word: found })),
      "(": anyToken.then(type).skip(token(")")),
    },
    expecting("a type", advice),
  );
  const factor = seqMap(repeat(startsAbstraction, abstraction), simple, (prefixes, last) =>
    prefixes.reduce<TypeTree>((body) => ({ kind: "abstraction", body }), last),
  );
  const product = ranged(separated(factor, "×")).map(
    ({ value: factors, start, end }): TypeTree =>
      (factors.length === 1 ? factors[0] : undefined) ?? { kind: "product", factors, start, end },
  );
  return { type, product };
}

export type Parenthesised<Tree> = Range &
  (
    | { readonly kind: "tuple"; readonly parts: readonly Tree[] }
    | { readonly kind: "typed"; readonly type: TypeTree; readonly body: Tree | Parenthesised<Tree> }
  );

/** `()`, `(e)`, `(e, …, e)`, and each with `: T` before the closing parenthesis. */
export function parenthesised<Tree extends Range>(
  term: Parser<Tree>,
  type: Parser<TypeTree>,
): Parser<Tree | Parenthesised<Tree>> {
  return seqMap(
    anyToken,
    choose({ ")": just<Tree[]>([]) }, separated(term)),
    optional(":", anyToken.then(type)),
    token(")", "`,` or `)`"),
    ({ start }, parts, written, { end }): Tree | Parenthesised<Tree> => {
      const body = (parts.length === 1 ? parts[0] : undefined) ?? {
        kind: "tuple" as const,
        parts,
        start,
        end,
      };
      return written === undefined
        ? { ...body, start, end }
        : { kind: "typed", type: written, body, start, end };
    },
  );
}

export type PatternTree = Range &
  (
    | { readonly kind: "variable"; readonly word: Word }
    | { readonly kind: "tuple"; readonly parts: readonly PatternTree[] }
    | { readonly kind: "abstraction"; readonly name: Word; readonly body: PatternTree }
    | { readonly kind: "constructor"; readonly tag: Word; readonly body: PatternTree }
    | { readonly kind: "typed"; readonly body: PatternTree; readonly type: TypeTree }
  );

/** `x`, `(p, …, p)`, `(p : T)`, a name between `open` and `close` before a pattern, and perhaps `C p`. */
export function patternGrammar(
  open: string,
  close: string,
  type: Parser<TypeTree>,
  hasConstructors = false,
): Parser<PatternTree> {
  const startsArgument = ({ next }: Lookahead): boolean =>
    hasConstructors && ["identifier", "(", open].includes(next.kind);
  const pattern: Parser<PatternTree> = nested(() =>
    choose<PatternTree>(
      {
        identifier: seqMap(anyToken, optional(startsArgument, pattern), (word, body): PatternTree =>
          body === undefined
            ? { kind: "variable", word, start: word.start, end: word.end }
            : { kind: "constructor", tag: word, body, start: word.start, end: body.end },
        ),
        "(": ranged(listIn("(", typedPattern(pattern, type), ")")).map(
          ({ value: parts, start, end }) =>
            (parts.length === 1 ? parts[0] : undefined) ?? { kind: "tuple", parts, start, end },
        ),
        [open]: seqMap(
          anyToken,
          identifier("a name"),
          token(close).then(pattern),
          ({ start }, name, body) => ({
            kind: "abstraction",
            name,
            body,
            start,
            end: body.end,
          }),
        ),
      },
      expecting(
        "a pattern",
        `A pattern is a variable, a tuple such as \`(x, y)\`, or \`${open}a${close}x\`.`,
      ),
    ),
  );
  return pattern;
}

export function typedPattern(pattern: Parser<PatternTree>, type: Parser<TypeTree>): Parser<PatternTree> {
  return seqMap(pattern, optional(":", anyToken.then(type)), (body, written) =>
    written === undefined ? body : { kind: "typed", body, type: written, start: body.start, end: body.end },
  );
}

export function wordsOf(pattern: PatternTree): Word[] {
  if (pattern.kind === "variable") return [pattern.word];
  if (pattern.kind === "tuple") return pattern.parts.flatMap(wordsOf);
  return pattern.kind === "abstraction" ? [pattern.name, ...wordsOf(pattern.body)] : wordsOf(pattern.body);
}

/** What to call the variable that holds all that a pattern matches. */
export function labelOf(pattern: PatternTree): string {
  if (pattern.kind === "typed") return labelOf(pattern.body);
  return pattern.kind === "variable" ? pattern.word.text : "y";
}

/** `{a, b}, x : T ⊢` */
export interface ContextTree {
  readonly names: readonly Word[];
  readonly variables: readonly { readonly word: Word; readonly type: TypeTree }[];
}

export const NO_CONTEXT: ContextTree = { names: [], variables: [] };

export function contextGrammar(type: Parser<TypeTree>): Parser<ContextTree> {
  const variable = seqMap(
    identifier("a variable"),
    token(":", "`:` and a type").then(type),
    (word, written) => ({ word, type: written }),
  );
  const entries = seqMap(
    optional("{", listIn("{", identifier("a name"), "}").skip(optional(",", anyToken))),
    choose({ "⊢": just<ContextTree["variables"]>([]) }, separated(variable)),
    (names, variables) => ({ names: names ?? [], variables }),
  );
  return contextOf<ContextTree>(entries, NO_CONTEXT);
}

/** `Γ ⊢ e : T`, or `Γ ⊢ e R e'` and perhaps `: T`. */
export interface ClaimTree<Tree, Relation> {
  readonly context: ContextTree;
  readonly left: Tree;
  readonly comparison: { readonly relation: Relation; readonly right: Tree } | undefined;
  readonly type: TypeTree | undefined;
}

export function claimGrammar<Tree, Relation extends string>(
  term: Parser<Tree>,
  type: Parser<TypeTree>,
  relations: readonly Relation[],
  advice: string,
): Parser<ClaimTree<Tree, Relation>> {
  const cases = relations.map(
    (relation) => [relation, anyToken.then(term).map((right) => ({ relation, right }))] as const,
  );
  const expected = `${relations.map((relation) => `\`${relation}\``).join(", ")} or \`:\``;
  return seqMap(
    contextGrammar(type),
    term,
    choose<ClaimTree<Tree, Relation>["comparison"]>(
      { ...Object.fromEntries(cases), ":": just(undefined) },
      expecting(expected, advice),
    ),
    optional(":", anyToken.then(type)),
    (context, left, comparison, written) => ({ context, left, comparison, type: written }),
  );
}

/** A stretch of text on one line, without comments and with each symbol in its standard spelling. */
export function tidied(lexer: Lexer, text: string, { start, end }: Range): string {
  const pieces: string[] = [];
  // Most text is tidy already, and is copied in long stretches.
  let copied = start;
  for (let offset = start; offset < end;) {
    const next = lexer.tokenAt(text, offset);
    if (next.kind === "end") break;
    const isWord = next.kind === "identifier" || next.kind === "number" || next.kind === "type-variable";
    const tidy = `${next.start > offset ? " " : ""}${isWord ? next.text : next.kind}`;
    if (tidy.length !== next.end - offset || !text.startsWith(tidy, offset)) {
      pieces.push(text.slice(copied, offset), tidy);
      copied = next.end;
    }
    offset = next.end;
  }
  return pieces.join("") + text.slice(copied, end);
}
