// The grammar of terms.
import P from "parsimmon";
import type { Connective } from "../derive/connectives.ts";
import { annotation, binderList, binders, pattern } from "./binder-grammar.ts";
import {
  anyToken,
  choose,
  expecting,
  extended,
  freeLayout,
  identifier,
  insideMargin,
} from "./combinators.ts";
import { listIn, nested, optional, ranged, repeat, select, separated, seqMap, token } from "./combinators.ts";
import { readsState, tokenAfter, type Lookahead, type Parser } from "./combinators.ts";
import type { Token } from "./lexer.ts";
import { fail } from "./problem.ts";
import { stateGrammar } from "./state-grammar.ts";
import type { BinderTree, PatternTree, Prefix, Selector, TermTree, TypeTree } from "./tree.ts";

export const LATIN_V =
  "This is a Latin `v`. The Greek letter is `ν`; in ASCII, the binder is `nu` and the type is `name`.";

/** From loose to tight. */
const CONNECTIVES: readonly string[] = ["⇔", "∨", "∧"];

function startsPrefix({ next }: Lookahead): boolean {
  return Object.hasOwn(PREFIXES, next.kind);
}

function startsLink({ next }: Lookahead): boolean {
  return CONNECTIVES.includes(next.kind);
}

export const term: Parser<TermTree> = nested(() => {
  const links = repeat(startsLink, P.seq(anyToken, operand));
  const connected = extended(operand, startsLink, links, (first, rest) => connect(first, rest, 0));
  const prefixed = seqMap(
    repeat(startsPrefix, choose(PREFIXES, expecting("a term"))),
    connected,
    (prefixes, inner) => prefixes.reduceRight((body, prefix) => prefix(body), inner),
  );
  let withState: Parser<TermTree> | undefined;
  return select((ahead) => {
    if (readsState())
      return (withState ??= stateGrammar({ term, enclosedTerm, binding, atomAt, selectorAt }));
    return startsPrefix(ahead) ? prefixed : connected;
  });
}, "term");

/** A term that a closing token ends. */
export const enclosedTerm: Parser<TermTree> = freeLayout(term);

function binary(kind: "test" | "pair" | Connective, left: TermTree, right: TermTree): TermTree {
  return { kind, left, right, start: left.start, end: right.end };
}

type Link = readonly [Token, TermTree];

/** `∧` and `∨` group to the right. `⇔` groups to the left, since it means an `if` with its right side twice. */
function connect(first: TermTree, links: readonly Link[], level: number): TermTree {
  const kind = CONNECTIVES[level] as Connective | undefined;
  if (kind === undefined) return first;
  const runs: [TermTree, Link[]][] = [[first, []]];
  for (const link of links) {
    if (link[0].kind === kind) runs.push([link[1], []]);
    else runs.at(-1)?.[1].push(link);
  }
  const operands = runs.map(([head, tighter]) => connect(head, tighter, level + 1));
  return kind === "⇔"
    ? operands.reduce((left, right) => binary(kind, left, right))
    : operands.reduceRight((right, left) => binary(kind, left, right));
}

function abstraction(listed: readonly BinderTree[], inner: TermTree, start?: number): TermTree {
  return listed.reduceRight<TermTree>(
    (body, binder, index) => ({
      kind: "lam",
      pattern: binder.pattern,
      style: binder.style,
      body,
      start: (index === 0 ? start : undefined) ?? binder.pattern.start,
      end: body.end,
    }),
    inner,
  );
}

function annotated(inner: TermTree, written: TypeTree | undefined, isResult: boolean = false): TermTree {
  return written
    ? { kind: "annotated", term: inner, type: written, isResult, start: inner.start, end: inner.end }
    : inner;
}

/** What stands between the name and the `=` of a `def` or a `let`. */
interface Head {
  readonly binders: readonly BinderTree[];
  readonly result: TypeTree | undefined;
}

export const parameters: Parser<Head> = seqMap(binderList, annotation, (listed, result) => ({
  binders: listed,
  result,
}));

export function withParameters({ binders: listed, result }: Head, body: TermTree): TermTree {
  return abstraction(listed, annotated(body, result, true));
}

function local(bound: PatternTree, head: Head, value: TermTree): { pattern: PatternTree; value: TermTree } {
  const [first, ...rest] = head.binders;
  if (first === undefined) {
    return bound.type === undefined && head.result !== undefined
      ? { pattern: { ...bound, type: head.result }, value }
      : { pattern: bound, value: annotated(value, head.result) };
  }
  if (bound.kind !== "identifier" || bound.type !== undefined)
    fail("syntax", "only a variable takes parameters", first.pattern, "Write `let f x = … in …`.");
  const listed = [{ ...first, style: { ...first.style, parameter: true } }, ...rest];
  return { pattern: bound, value: withParameters({ ...head, binders: listed }, value) };
}

const PREFIXES: Readonly<Record<string, Parser<Prefix>>> = {
  λ: seqMap(
    anyToken,
    binders,
    token(".", "`.`", "A function has the form `λx. M`, or with a type `λx:ν. M`."),
    ({ start }, listed): Prefix =>
      (body) =>
        abstraction(listed, body, start),
  ),
  ν: seqMap(
    anyToken,
    identifier("a name"),
    repeat(({ next }) => next.kind === "identifier", anyToken),
    token(".", "`.`", "A `ν` binds names, which have no type, as in `νn m. n = m`."),
    ({ start }, first, rest): Prefix =>
      (inner) =>
        [first, ...rest].reduceRight<TermTree>(
          (body, binder) => ({
            kind: "nu",
            binder,
            body,
            start: binder === first ? start : binder.start,
            end: body.end,
          }),
          inner,
        ),
  ),
  let: seqMap(
    anyToken,
    pattern,
    parameters.skip(token("=")),
    enclosedTerm,
    token("in"),
    ({ start }, bound, head, value): Prefix =>
      (body) => ({ kind: "let", ...local(bound, head, value), body, start, end: body.end }),
  ),
  if: seqMap(
    anyToken,
    enclosedTerm,
    token("then"),
    enclosedTerm,
    token("else"),
    ({ start }, condition, _then, whenTrue): Prefix =>
      (whenFalse) => ({ kind: "if", condition, whenTrue, whenFalse, start, end: whenFalse.end }),
  ),
};

const A_RECURSION = "A recursive function has the form `let rec f x = M in N`.";

const recursion = seqMap(
  anyToken.skip(anyToken),
  token("identifier", "the name of a function", A_RECURSION),
  parameters.skip(token("=")),
  enclosedTerm,
  token("in"),
  ({ start }, word, head, value): Prefix => {
    const defined = local(
      { kind: "identifier", text: word.text, start: word.start, end: word.end },
      head,
      value,
    );
    let fn = defined.value;
    while (fn.kind === "annotated") fn = fn.term;
    if (fn.kind !== "lam") fail("syntax", "only a function can be recursive", word, A_RECURSION);
    return (body) => ({ kind: "rec", ...defined, body, start, end: body.end });
  },
);

const binding = select((ahead) =>
  ahead.next.kind === "let" && tokenAfter(ahead, ahead.next).kind === "rec"
    ? recursion
    : (PREFIXES[ahead.next.kind] as Parser<Prefix>),
);

const constant = anyToken.map(({ kind, start, end }): TermTree => ({
  kind: kind as "true" | "false" | "new",
  start,
  end,
}));
const plainIdentifier = anyToken.map(({ text, start, end }): TermTree => ({
  kind: "identifier",
  text,
  start,
  end,
}));
const schematic = seqMap(
  anyToken,
  ranged(listIn("[", enclosedTerm, "]")),
  (head, { value, end }): TermTree => ({ kind: "schematic", head, args: value, start: head.start, end }),
);

/** What follows the first term in parentheses: its type, and the further parts of a tuple. */
const afterFirst = P.seq(
  annotation,
  optional(",", anyToken.then(separated(seqMap(enclosedTerm, annotation, annotated)))),
);

const parenthesised: Parser<TermTree> = seqMap(
  anyToken,
  enclosedTerm,
  optional(({ next }) => next.kind !== ")", afterFirst),
  token(")"),
  ({ start }, first, more, { end }) => {
    const parts = more && [annotated(first, more[0]), ...(more[1] ?? [])];
    return { ...(parts?.reduceRight((right, left) => binary("pair", left, right)) ?? first), start, end };
  },
);
const unit = seqMap(anyToken, anyToken, ({ start }, { end }): TermTree => ({ kind: "unit", start, end }));

const ATOMS: Readonly<Record<string, (ahead: Lookahead) => Parser<TermTree>>> = {
  identifier: ({ text, next }) => (text[next.end] === "[" ? schematic : plainIdentifier),
  true: () => constant,
  false: () => constant,
  new: () => constant,
  "(": (ahead) => (tokenAfter(ahead, ahead.next).kind === ")" ? unit : parenthesised),
};

const needsBrackets = expecting(
  "a simple term",
  "Put it in parentheses: as an argument or beside `=`, a binder, an `if` or a `¬` needs them.",
);

function atomAt(ahead: Lookahead): Parser<TermTree> {
  const { kind } = ahead.next;
  if (Object.hasOwn(ATOMS, kind)) return ATOMS[kind]?.(ahead) as Parser<TermTree>;
  return startsPrefix(ahead) || kind === "¬" ? needsBrackets : expecting("a term");
}

const selector = seqMap(anyToken, anyToken, ({ start }, { text, end }): Selector => {
  if (text === "1" || text === "2")
    return { kind: "selector", part: text === "1" ? "fst" : "snd", start, end };
  const advice = "`(L, M, N)` is `(L, (M, N))`, so its parts are `.1`, `.2.1` and `.2.2`.";
  return fail("syntax", "a pair has only the parts `.1` and `.2`", { start, end }, advice);
});

function continuesApplication(ahead: Lookahead): boolean {
  const { kind } = ahead.next;
  if (kind === ".") return selectorAt(ahead) !== undefined;
  return (Object.hasOwn(ATOMS, kind) || startsPrefix(ahead) || kind === "¬") && insideMargin(ahead);
}

function selectorAt(ahead: Lookahead): Parser<Selector> | undefined {
  if (ahead.next.kind !== ".") return undefined;
  if (tokenAfter(ahead, ahead.next).kind === "number") return selector;
  rejectLatinBinder(ahead);
  return undefined;
}

/** `vn. M` reads as a variable, and then a dot that nothing explains. */
function rejectLatinBinder({ text, next }: Lookahead): void {
  const before = text.slice(Math.max(0, next.start - 200), next.start);
  const start = /(?<![\p{L}\p{N}_'])v[\p{L}\p{N}_' ]+$/u.exec(before)?.index;
  if (start === undefined) return;
  const at = next.start - before.length + start;
  fail("latin-v", "`v` does not bind a name", { start: at, end: at + 1 }, LATIN_V);
}

function applied(head: TermTree, rest: readonly (TermTree | Selector)[]): TermTree {
  const atoms = [head];
  for (const item of rest) {
    if (item.kind !== "selector") atoms.push(item);
    else {
      const whole = atoms.pop() as TermTree;
      atoms.push({ kind: item.part, whole, start: whole.start, end: item.end });
    }
  }
  return atoms.reduce((fn, arg) => ({ kind: "app", fn, arg, start: fn.start, end: arg.end }));
}

const application = extended(
  select(atomAt),
  continuesApplication,
  repeat(
    continuesApplication,
    select<TermTree | Selector>((ahead) => (ahead.next.kind === "." ? selector : atomAt(ahead))),
  ),
  applied,
);

const comparison: Parser<TermTree> = extended(
  application,
  ({ next }) => next.kind === "=" || next.kind === "≠",
  P.seq(anyToken, application),
  (left, [{ kind }, right]) => binary(kind === "=" ? "test" : "≠", left, right),
);

const negated: Parser<TermTree> = seqMap(
  repeat(({ next }) => next.kind === "¬", anyToken),
  select(() => operand),
  (signs, inner) =>
    signs.reduceRight<TermTree>(
      (body, { start }) => ({ kind: "¬", operand: body, start, end: body.end }),
      inner,
    ),
);

/** After an operator, a binder or an `if` needs no parentheses, and takes all the rest. */
const operand: Parser<TermTree> = select((ahead) =>
  ahead.next.kind === "¬" ? negated : startsPrefix(ahead) ? term : comparison,
);
