// A second account of Mini-FreshML for the tests: evaluation by substitution, in which a swap rewrites the whole value,
// and random well-typed programs. It shares no code with the implementation.

export type Type = "name" | "bool" | "names" | ["→" | "×", Type, Type] | ["<<>>", Type];
/** A string is an atom or a variable. Every binder of a program has its own variable, so nothing is captured. */
export type Expression = string | [string, ...Expression[]];
export type Pick = (bound: number) => number;

/** What `keep` and `pass` stand for. Both take a pair of any type, and give its second component in the end. */
export const DEFINITIONS = `def keep = fun keep(p) = fun f(u) = let (j, r) = p in r
def pass = fun pass(p, l) = match l with (Nil() → let (j, r) = p in r | Cons(_, rest) → pass(p, rest))`;

const FORMS: Record<string, string> = {
  fresh: "fresh",
  True: "True()",
  False: "False()",
  pair: "$0, $1",
  abstraction: "<<$0>>$1",
  swap: "swap $0, $1 in $2",
  if: "if $0 = $1 then $2 else $3",
  match: "match $0 with (False(_) → $2 | True(_) → $1)",
  fun: "fun self($0) = $1",
  apply: "$0 $1",
  let: "let $0 = $1 in $2",
  split: "let ($0, $1) = $2 in $3",
  unbind: "let <<$0>>$1 = $2 in $3",
  omega: "Ω",
  unit: "",
  keep: "keep($0, $1)",
  pass: "pass(($0, $1), $2)",
  Nil: "Nil()",
  Cons: "Cons($0, $1)",
  fold: "(fun go(l) = match l with (Nil() → $3 | Cons($0, rest) → let $1 = go rest in $4)) $2",
};

export function show(code: Expression): string {
  if (typeof code === "string") return code;
  return `(${FORMS[code[0]].replace(/\$(\d)/g, (_, index) => show(code[Number(index) + 1]))})`;
}

export function showType(type: Type): string {
  if (typeof type === "string") return type;
  return type[0] === "<<>>"
    ? `<<name>>${showType(type[1])}`
    : `(${showType(type[1])} ${type[0]} ${showType(type[2])})`;
}

function replaced(code: Expression, map: Record<string, Expression>): Expression {
  if (typeof code === "string") return map[code] ?? code;
  const [op, ...parts] = code;
  const bound = parts.slice(0, { fun: 1, let: 1, split: 2, unbind: 2, fold: 2 }[op] ?? 0);
  const inner = Object.fromEntries(Object.entries(map).filter(([name]) => !bound.includes(name)));
  const isScope = (index: number) => index < bound.length || index === parts.length - 1;
  return [op, ...parts.map((part, index) => replaced(part, isScope(index) ? inner : map))];
}

let counter = 0;

export const DIVERGES = new Error("it runs for ever");

export function run(code: Expression): Expression {
  if (typeof code === "string") return code;
  const [op, p, q, r, s] = code as [string, string, string, Expression, Expression];
  const swapped = (one: Expression, other: Expression, value: Expression) =>
    replaced(value, { [one as string]: other, [other as string]: one });
  if (op === "fresh") return `c${++counter}`;
  if (op === "omega") throw DIVERGES;
  if (op === "keep") return ["fun", variable(), [p, q].map(run)[1]];
  if (op === "pass") return [p, q, r].map(run)[1];
  if (op === "fold") {
    const [tag, head, tail] = run(r);
    if (tag === "Nil") return run(s);
    return run(replaced(code[5], { [p]: head, [q]: run([op, p, q, tail, s, code[5]]) }));
  }
  if (op === "pair" || op === "abstraction" || op === "Cons") return [op, run(p), run(q)];
  if (op === "swap") return swapped(run(p), run(q), run(r));
  if (op === "if") return run(run(p) === run(q) ? r : s);
  if (op === "match") return run(run(p)[0] === "True" ? q : r);
  if (op === "let") return run(replaced(r, { [p]: run(q) }));
  if (op === "apply") {
    const [, parameter, body] = run(p);
    return run(replaced(body, { [parameter as string]: run(q) }));
  }
  if (op !== "split" && op !== "unbind") return code;
  const [, first, second] = run(r);
  if (op === "split") return run(replaced(s, { [p]: first, [q]: second }));
  const atom = run(["fresh"]);
  return run(replaced(s, { [p]: atom, [q]: swapped(first, atom, second) }));
}

/** A value, after a `let` for each generated atom in it. */
export function restricted(value: Expression): string {
  const text = show(value);
  return [...new Set(text.match(/\bc\d+/g))].map((atom) => `let ${atom} = fresh in `).join("") + text;
}

export function randomType(pick: Pick, depth: number): Type {
  const inner = () => randomType(pick, depth - 1);
  const choice = pick(depth === 0 ? 3 : 6);
  if (choice < 3) return choice === 0 ? (pick(3) ? "bool" : "names") : "name";
  return choice === 5 ? ["<<>>", inner()] : [choice === 3 ? "→" : "×", inner(), inner()];
}

export type Scope = [string, Type][];

/** Further forms for an expression of some type. `sub` makes a part, with more variables in scope. */
export type Forms = (type: Type, sub: (type: Type, ...more: Scope) => Expression) => (() => Expression)[];

export const variable = () => `x${++counter}`;

export function random(type: Type, pick: Pick, depth: number, scope: Scope, forms?: Forms): Expression {
  const sub = (wanted: Type, ...more: Scope) => random(wanted, pick, depth - 1, [...scope, ...more], forms);
  const [x, y, other] = [`x${++counter}`, `x${++counter}`, randomType(pick, 1)];
  const fitting = scope.filter(([, declared]) => JSON.stringify(declared) === JSON.stringify(type));
  const introduce = (): Expression => {
    if (type === "name") return ["fresh"];
    if (type === "bool") return [pick(2) ? "True" : "False"];
    if (type === "names") return depth < -1 || pick(3) === 0 ? ["Nil"] : ["Cons", sub("name"), sub(type)];
    if (type[0] === "<<>>") return ["abstraction", sub("name"), sub(type[1])];
    return type[0] === "→" ? ["fun", x, sub(type[2], [x, type[1]])] : ["pair", sub(type[1]), sub(type[2])];
  };
  const use = () => (fitting.length > 0 ? fitting[pick(fitting.length)][0] : introduce());
  const anyType: (() => Expression)[] = [
    () => ["swap", sub("name"), sub("name"), sub(type)],
    () => ["swap", "a", "b", sub(type)],
    () => ["if", sub("name"), sub("name"), sub(type), sub(type)],
    () => ["match", sub("bool"), sub(type), sub(type)],
    () => ["apply", sub(["→", other, type]), sub(other)],
    () => ["let", x, sub(other), sub(type, [x, other])],
    () => ["split", x, y, sub(["×", other, type]), sub(type, [x, other], [y, type])],
    () => ["unbind", x, y, sub(["<<>>", type]), sub(type, [x, "name"], [y, type])],
    () => ["fold", x, y, sub("names"), sub(type), sub(type, [x, "name"], [y, type])],
    ...(forms?.(type, sub) ?? []),
  ];
  const choices = [introduce, use, use, use, ...(depth > 0 ? anyType : [])];
  return choices[pick(choices.length)]();
}

/** It may use the atoms `a` and `b`, and `bool`. */
export function randomProgram(pick: Pick): Expression {
  return random(randomType(pick, 2), pick, 4, [
    ["a", "name"],
    ["b", "name"],
  ]);
}
