// The terms of `calculus state`: sequences, loops, operators and lists, around the forms that both calculi have.
import { LimitExceeded, LIMITS, withinBits } from "../kernel/index.ts";
import { pattern } from "./binder-grammar.ts";
import { anyToken, expecting, insideMargin, listIn, nested, ranged, semicolonEnds } from "./combinators.ts";
import { stepwise, token, tokenAfter, type Cursor, type Lookahead, type Parser } from "./combinators.ts";
import type { Token } from "./lexer.ts";
import { asProblem, fail, type Range } from "./problem.ts";
import type { BinaryKind, PatternTree, Prefix, Selector, TermTree } from "./tree.ts";

/** What is read as in the nu-calculus. */
export interface SharedGrammar {
  readonly term: Parser<TermTree>;
  readonly enclosedTerm: Parser<TermTree>;
  /** `λ…. `, `ν…. `, `let … in` or `let rec … in` */
  readonly binding: Parser<Prefix>;
  readonly atomAt: (ahead: Lookahead) => Parser<TermTree>;
  readonly selectorAt: (ahead: Lookahead) => Parser<Selector> | undefined;
}

/** From loose to tight, with the side that each groups to. `¬` stands between `∧` and the comparisons. */
const LEVELS: readonly (readonly [kinds: readonly string[], groups: "left" | "right"])[] = [
  [[":="], "right"],
  [["⇔"], "left"],
  [["∨"], "right"],
  [["∧"], "right"],
  [["=", "≠", "<", "≤", ">", "≥"], "left"],
  [["::"], "right"],
  [["+", "-"], "left"],
  [["×", "/", "mod"], "left"],
];
export const STATE_OPERATORS: readonly (readonly string[])[] = LEVELS.map(([kinds]) => kinds);
const COMPARISON = 4;
const LEVEL_OF = new Map(LEVELS.flatMap(([kinds], level) => kinds.map((kind) => [kind, level] as const)));

const BINDINGS = ["λ", "ν", "let"];
const ATOMS = ["identifier", "true", "false", "new", "(", "number", "!", "[", "⊥"];
const NO_ATOMS = [...BINDINGS, "if", "match", "while", "ref", "¬"];

const A_MATCH = "A `match` has two arms: `match l with [] → M | x :: rest → N`.";
const ONE_LEVEL = "A pattern takes one element off. To look further, put a second `match` in that arm.";
const A_LOOP = "A loop has the form `while B do M done`.";
const needsBrackets = expecting(
  "a simple term",
  "Put it in parentheses: an argument needs them, and so does what follows `ref` or `!`.",
);

function binary({ kind }: Token, left: TermTree, right: TermTree): TermTree {
  const named = (kind === "=" ? "test" : kind === "×" ? "*" : kind) as BinaryKind;
  return { kind: named, left, right, start: left.start, end: right.end };
}

function literal(digits: Token, text: string): TermTree {
  const { start, end } = digits;
  const suffix = /^(\.\d+|[A-Za-z_]\w*)/.exec(text.slice(end, end + 40))?.[0];
  if (suffix !== undefined) {
    const advice =
      "A number is an integer, in decimal digits alone. Put a space before a word that follows it.";
    fail("syntax", "this is not an integer", { start, end: end + suffix.length }, advice);
  }
  try {
    // Converting takes long for millions of digits.
    if (digits.text.replace(/^0+/, "").length > LIMITS.bits) throw new LimitExceeded("bits");
    return { kind: "integer", value: withinBits(BigInt(digits.text)), start, end };
  } catch (error) {
    throw asProblem(error, digits);
  }
}

function unary(kind: "¬" | "negative" | "ref" | "!", { start }: Range, operand: TermTree): TermTree {
  return { kind, operand, start, end: operand.end };
}

/** Reads the tokens of one kind that come next. */
function signs(cursor: Cursor, kind: string): Token[] {
  const read: Token[] = [];
  while (cursor.next.kind === kind) read.push(cursor.take(anyToken));
  return read;
}

function skipped(cursor: Cursor, kind: string): boolean {
  if (cursor.next.kind !== kind) return false;
  cursor.take(anyToken);
  return true;
}

export function stateGrammar({
  term,
  enclosedTerm,
  binding,
  atomAt,
  selectorAt,
}: SharedGrammar): Parser<TermTree> {
  const items = ranged(listIn("[", enclosedTerm, "]"));
  const branch = nested(() => stepwise((cursor) => operators(cursor, 0)), "term");
  const negated = nested(() => stepwise((cursor) => operators(cursor, COMPARISON)));

  /** A chain of binders and `;`s is read in a loop, so it is one level of nesting. */
  function sequence(cursor: Cursor): TermTree {
    const prefixes: Prefix[] = [];
    for (;;) {
      while (BINDINGS.includes(cursor.next.kind)) prefixes.push(cursor.take(binding));
      const step = operators(cursor, 0);
      if (cursor.next.kind !== ";" || semicolonEnds())
        return prefixes.reduceRight((body, prefix) => prefix(body), step);
      const semicolon = cursor.take(anyToken);
      prefixes.push((rest) => binary(semicolon, step, rest));
    }
  }

  /** Operands, with operators of this level or a tighter one between them. */
  function operators(cursor: Cursor, loosest: number): TermTree {
    let left = operand(cursor);
    for (let level; (level = LEVEL_OF.get(cursor.next.kind) ?? -1) >= loosest;) {
      const [between, operands] = [[] as Token[], [left]];
      while (LEVEL_OF.get(cursor.next.kind) === level) {
        between.push(cursor.take(anyToken));
        operands.push(operators(cursor, level + 1));
      }
      left =
        LEVELS[level]?.[1] === "left"
          ? operands.reduce((sofar, next, at) => binary(between[at - 1] as Token, sofar, next))
          : operands.reduceRight((rest, next, at) => binary(between[at] as Token, next, rest));
    }
    return left;
  }

  /** After an operator, a binder, an `if` or a `match` needs no parentheses, and takes all that it can. */
  function operand(cursor: Cursor): TermTree {
    const minuses = signs(cursor, "-");
    const isLiteral = cursor.next.kind === "number";
    let inner = unsigned(cursor);
    if (isLiteral && inner.kind === "integer" && minuses.length > 0)
      inner = { ...inner, value: -inner.value, start: (minuses.pop() as Token).start };
    return minuses.reduceRight((body, sign) => unary("negative", sign, body), inner);
  }

  function unsigned(cursor: Cursor): TermTree {
    const { kind } = cursor.next;
    if (BINDINGS.includes(kind)) return cursor.take(term);
    if (kind === "if") return conditional(cursor);
    if (kind === "match") return match(cursor);
    if (kind === "while") return loop(cursor);
    if (kind !== "¬") return application(cursor);
    return signs(cursor, "¬").reduceRight((body, sign) => unary("¬", sign, body), cursor.take(negated));
  }

  function conditional(cursor: Cursor): TermTree {
    const cases: Prefix[] = [];
    let last: TermTree | undefined;
    while (last === undefined) {
      const { start } = cursor.take(anyToken);
      const condition = cursor.take(enclosedTerm);
      cursor.take(token("then"));
      const whenTrue = cursor.take(branch);
      if (!skipped(cursor, "else")) last = { kind: "when", condition, whenTrue, start, end: whenTrue.end };
      else {
        cases.push((whenFalse) => ({
          kind: "if",
          condition,
          whenTrue,
          whenFalse,
          start,
          end: whenFalse.end,
        }));
        if (cursor.next.kind !== "if") last = cursor.take(branch);
      }
    }
    return cases.reduceRight((rest, prefix) => prefix(rest), last);
  }

  function loop(cursor: Cursor): TermTree {
    const { start } = cursor.take(anyToken);
    const condition = cursor.take(enclosedTerm);
    cursor.take(token("do", "`do`", A_LOOP));
    const repeated = cursor.take(enclosedTerm);
    return {
      kind: "while",
      condition,
      repeated,
      start,
      end: cursor.take(token("done", "`done`", A_LOOP)).end,
    };
  }

  /** What stands before an arm's body: `[] →`, or `head :: tail →` with those two as a pair. */
  function arm(cursor: Cursor, isEmpty: boolean): PatternTree | undefined {
    let bound: PatternTree | undefined;
    if (isEmpty) {
      cursor.take(token("[", "`[]`", A_MATCH));
      cursor.take(token("]", "`]`", A_MATCH, ONE_LEVEL));
    } else {
      const part = (...notes: readonly string[]): PatternTree =>
        cursor.take(
          ["identifier", "("].includes(cursor.next.kind) ? pattern : expecting("a pattern", ...notes),
        );
      const left = part(A_MATCH, "It takes only lists apart. For a number or a boolean, use `if`.");
      cursor.take(token("::", "`::`", A_MATCH, "For any list that is not empty, write `_ :: _`."));
      const right = part(ONE_LEVEL);
      bound = { kind: "pair", left, right, start: left.start, end: right.end };
    }
    cursor.take(token("→", "`→`", cursor.next.kind === "::" ? ONE_LEVEL : A_MATCH));
    return bound;
  }

  function match(cursor: Cursor): TermTree {
    const { start } = cursor.take(anyToken);
    const list = cursor.take(enclosedTerm);
    cursor.take(token("with", "`with`", A_MATCH));
    skipped(cursor, "|");
    const isEmptyFirst = cursor.next.kind === "[";
    const [firstPattern, first] = [arm(cursor, isEmptyFirst), cursor.take(enclosedTerm)];
    cursor.take(token("|", "`|` and the other arm", A_MATCH));
    const [secondPattern, second] = [arm(cursor, !isEmptyFirst), cursor.take(term)];
    const [whenEmpty, otherwise] = isEmptyFirst ? [first, second] : [second, first];
    const bound = (firstPattern ?? secondPattern) as PatternTree;
    return { kind: "match", list, whenEmpty, pattern: bound, otherwise, start, end: second.end };
  }

  function application(cursor: Cursor): TermTree {
    let fn: TermTree;
    if (cursor.next.kind === "ref") fn = unary("ref", cursor.take(anyToken), atom(cursor));
    else fn = atom(cursor);
    for (let kind; ATOMS.includes((kind = cursor.next.kind)) || NO_ATOMS.includes(kind);) {
      if (!insideMargin(cursor.ahead)) break;
      const arg = atom(cursor);
      fn = { kind: "app", fn, arg, start: fn.start, end: arg.end };
    }
    return fn;
  }

  function atom(cursor: Cursor): TermTree {
    const reads = signs(cursor, "!");
    let whole = simple(cursor);
    for (let selector; (selector = selectorAt(cursor.ahead)) !== undefined;) {
      const { part, end } = cursor.take(selector);
      whole = { kind: part, whole, start: whole.start, end };
    }
    return reads.reduceRight((cell, sign) => unary("!", sign, cell), whole);
  }

  function simple(cursor: Cursor): TermTree {
    const { ahead, next } = cursor;
    if (next.kind === "number") return literal(cursor.take(anyToken), ahead.text);
    if (next.kind === "⊥") return { kind: "⊥", start: next.start, end: cursor.take(anyToken).end };
    if (next.kind === "[") {
      const { value, start, end } = cursor.take(items);
      return { kind: "list", items: value, start, end };
    }
    const isSigned = next.kind === "-" && tokenAfter(ahead, next).kind !== "end";
    return cursor.take(isSigned || NO_ATOMS.includes(next.kind) ? needsBrackets : atomAt(ahead));
  }

  return stepwise(sequence);
}
