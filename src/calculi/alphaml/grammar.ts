// The grammar of αML's types and expressions.
import P from "parsimmon";
import { anyToken, choose, expecting, identifier, listIn, nested } from "../../syntax/combinators.ts";
import { optional, ranged, repeat, separated, seqMap, token } from "../../syntax/combinators.ts";
import type { Parser } from "../../syntax/combinators.ts";
import type { Range, Word } from "../../syntax/problem.ts";
import { nth } from "../shared/list.ts";
import { bracketed, spanning, startsWith, stepwise, type Reader } from "../shared/search/phrases.ts";
import type { BranchTree, PatternTree, Tree, TypeTree, VariableTree } from "./tree.ts";

/** One part alone, or several joined by an operator. */
function chain<T extends Range, K extends string>(
  kind: K,
  parts: readonly T[],
): T | (Range & { kind: K; parts: readonly T[] }) {
  const [first, last] = [nth(parts, 0), nth(parts, parts.length - 1)];
  return parts.length === 1 ? first : { kind, parts, ...spanning(first, last) };
}

const namedType = identifier("a type").map(({ text, start, end }): TypeTree => ({
  kind: "named",
  text,
  start,
  end,
}));

export const type: Parser<TypeTree> = nested(() => {
  const simple = choose(
    { identifier: namedType, "(": bracketed(type, ")") },
    expecting("a type", "A type is a sort, `unit`, `prop`, `[N]E`, `T * T` or `T → T`."),
  );
  const binders = repeat(startsWith("["), ranged(anyToken.then(namedType).skip(token("]"))));
  return stepwise((reader) => {
    const products: TypeTree[] = [];
    do {
      const factors: TypeTree[] = [];
      do {
        const [sorts, last] = [reader.read(binders), reader.read(simple)];
        factors.push(
          sorts.reduceRight<TypeTree>(
            (body, sort) => ({ kind: "[]", parts: [sort.value, body], ...spanning(sort, body) }),
            last,
          ),
        );
      } while (reader.take("*"));
      products.push(chain("*", factors));
    } while (reader.take("→"));
    return products.reduceRight((to, from) => ({ kind: "→", parts: [from, to], ...spanning(from, to) }));
  });
});

const annotation = optional(":", anyToken.then(type));

function wordPattern(head: Word, argument?: PatternTree): PatternTree & { kind: "word" } {
  return { kind: "word", head, argument, ...spanning(head, argument ?? head) };
}

const word = anyToken.map((head) => wordPattern(head));

const pattern: Parser<PatternTree> = nested(() =>
  choose<PatternTree>(
    {
      ...{ identifier: word, true: word, false: word },
      "(": ranged(listIn("(", annotated(constructed), ")")).map(({ value, ...at }) =>
        value.length === 1 ? { ...nth(value, 0), ...at } : { kind: "tuple", parts: value, ...at },
      ),
    },
    expecting(
      "a variable, `_`, a constructor or a tuple",
      "To take an abstraction apart, use `unbind`, or `∃` and `=`.",
    ),
  ),
);

const withArgument = seqMap(
  anyToken,
  optional(startsWith("identifier", "true", "false", "(", "⟨"), pattern),
  wordPattern,
);

/** A pattern in which a constructor may take an argument without brackets around the two. */
const constructed: Parser<PatternTree> = choose<PatternTree>(
  { identifier: withArgument, true: withArgument, false: withArgument },
  pattern,
);

function annotated(bare: Parser<PatternTree>): Parser<PatternTree> {
  return seqMap(bare, annotation, (inner, given) =>
    given === undefined ? inner : { kind: "typed", inner, type: given, ...spanning(inner, given) },
  );
}

export const patterns: Parser<PatternTree[]> = repeat(startsWith("identifier", "("), pattern);

/** `x y : T`, where the type may be left out. */
export const variableGroup: Parser<VariableTree[]> = seqMap(
  identifier("a variable"),
  repeat(startsWith("identifier"), anyToken),
  annotation,
  (first, rest, given) => [first, ...rest].map((name) => ({ name, type: given })),
);

/** `fun self p q = body`, which is `fun self p = λq. body`. */
export function curried(self: Word | undefined, parameters: readonly PatternTree[], inner: Tree): Tree {
  return parameters.reduceRight<Tree>(
    (body, parameter, index) => ({
      kind: "fun",
      self: index === 0 ? self : undefined,
      pattern: parameter,
      body,
      ...spanning(parameter, body),
    }),
    inner,
  );
}

export const expression: Parser<Tree> = nested(() => {
  const prefixes = repeat(startsWith(...Object.keys(PREFIXES)), choose(PREFIXES, expecting("an expression")));
  const operand = choose(
    { case: caseOf, ...Object.fromEntries(Object.keys(PREFIXES).map((kind) => [kind, expression])) },
    application,
  );
  return stepwise((reader) => {
    const before = reader.read(prefixes);
    const options: Tree[] = [];
    do {
      const conjuncts: Tree[] = [];
      do conjuncts.push(constraintAfter(reader.read(operand), reader));
      while (reader.take("&"));
      options.push(chain("&", conjuncts));
    } while (reader.take("∨"));
    return before.reduceRight<Tree>((body, make) => make(body), chain("∨", options));
  });
});

function constraintAfter(left: Tree, reader: Reader): Tree {
  const kind = reader.take("=") ? "=" : reader.take("#") ? "#" : undefined;
  if (kind === undefined) return left;
  const right = reader.read(application);
  return { kind, left, right, ...spanning(left, right) };
}

/** What stands before an expression and reaches as far right as it can. These are read in a loop. */
type Prefix = (body: Tree) => Tree;

function prefix<T>(head: Parser<T>, make: (head: T, body: Tree, at: Range) => Tree): Parser<Prefix> {
  return ranged(anyToken.then(head)).map((read) => (body) => make(read.value, body, spanning(read, body)));
}

const PREFIXES: Readonly<Record<string, Parser<Prefix>>> = {
  let: prefix(
    P.seq(annotated(pattern).skip(token("=")), expression.skip(token("in"))),
    ([bound, value], body, at) => ({ kind: "let", pattern: bound, value, body, ...at }),
  ),
  λ: prefix(annotated(pattern).skip(token(".")), (parameter, body, at) => ({
    ...curried(undefined, [parameter], body),
    ...at,
  })),
  fun: prefix(
    P.seq(identifier("a name for the function"), pattern, patterns.skip(token("="))),
    ([self, first, rest], body, at) => ({ ...curried(self, [first, ...rest], body), ...at }),
  ),
  "∃": prefix(
    separated(variableGroup).skip(token(".", "`.`", "An existential has the form `∃x y : T. e`.")),
    (groups, body, at) => ({ kind: "∃", variables: groups.flat(), body, ...at }),
  ),
  if: prefix(
    P.seq(expression, token("then"), expression, token("else")),
    ([subject, yes, whenTrue, no], whenFalse, at) => {
      const branches = [
        { pattern: wordPattern({ ...yes, text: "true" }), body: whenTrue },
        { pattern: wordPattern({ ...no, text: "false" }), body: whenFalse },
      ];
      return { kind: "case", subject, branches, ...at };
    },
  ),
  unbind: prefix(
    P.seq(
      expression.skip(token("as")),
      token("⟨").then(identifier("a variable")).skip(token("⟩")),
      pattern.skip(token("in")),
    ),
    ([value, name, bound], body, at) => ({ kind: "unbind", value, name, pattern: bound, body, ...at }),
  ),
};

const branch: Parser<BranchTree> = seqMap(
  constructed,
  token("⇒", "`⇒`", "A branch has the form `K x ⇒ e`.").then(expression),
  (bound, body) => {
    // A misspelt constructor must not become a variable that takes every value.
    const isConstructor = bound.kind === "word" && /^\p{Lu}/u.test(bound.head.text);
    return { pattern: isConstructor ? { ...bound, isConstructor } : bound, body };
  },
);

const caseOf: Parser<Tree> = ranged(
  P.seq(anyToken.then(expression).skip(token("of")), optional("|", anyToken).then(separated(branch, "|"))),
).map(({ value: [subject, branches], ...at }) => ({ kind: "case", subject, branches, ...at }));

const keyword = anyToken.map(({ kind, start, end }): Tree => ({
  kind: kind as "true" | "false" | "fresh",
  start,
  end,
}));

const closing = token(")", "`,` or `)`");

/** `(e)`, `(e : T)` or a tuple. */
const parenthesised = stepwise((reader): Tree => {
  const open = reader.read(anyToken);
  const parts: Tree[] = [];
  for (let more = reader.next.kind !== ")"; more; more = reader.take(",")) {
    const [inner, given] = [reader.read(expression), reader.read(annotation)];
    parts.push(
      given === undefined ? inner : { kind: "typed", inner, type: given, ...spanning(inner, given) },
    );
  }
  const at = spanning(open, reader.read(closing));
  return parts.length === 1 ? { ...nth(parts, 0), ...at } : { kind: "tuple", parts, ...at };
});

const ATOMS: Readonly<Record<string, Parser<Tree>>> = {
  identifier: anyToken.map(({ text, start, end }) => ({ kind: "identifier", text, start, end })),
  true: keyword,
  false: keyword,
  fresh: keyword,
  "(": parenthesised,
};

const atom = choose(ATOMS, expecting("an expression"));
const component = token("number", "the number of a component, as in `x.1`");
const binders = repeat(
  startsWith("⟨"),
  ranged(anyToken.then(separated(expression)).skip(token("⟩", "`,` or `⟩`"))),
);
const abstraction: Parser<Tree> = nested(() => application);

/** The body of an abstraction takes in the applications after it, so `L⟨x⟩V x` is `L (⟨x⟩(V x))`. */
const application: Parser<Tree> = stepwise((reader) => {
  const brackets = reader.read(binders);
  const items: Tree[] = [];
  do {
    let item = reader.read(reader.next.kind === "⟨" ? abstraction : atom);
    while (reader.take(".")) {
      const index = reader.read(component);
      item = { kind: "project", inner: item, index, ...spanning(item, index) };
    }
    items.push(item);
  } while (reader.next.kind === "⟨" || Object.hasOwn(ATOMS, reader.next.kind));
  return brackets
    .flatMap(({ value, start }) => value.map((left) => ({ left, start })))
    .reduceRight(
      (right, { left, start }): Tree => ({ kind: "abstraction", left, right, start, end: right.end }),
      items.reduce((left, right) => ({ kind: "apply", left, right, ...spanning(left, right) })),
    );
});
