// Random pairs of nearly equal open programs, and random contexts for them, run by the second account.
import { DIVERGES, random, randomType, run, show, variable } from "./substitution.ts";
import type { Expression, Forms, Pick, Scope, Type } from "./substitution.ts";

const ATOMS: Scope = [
  ["a", "name"],
  ["b", "name"],
];

function side(code: Expression, index: 1 | 2): Expression {
  if (typeof code === "string") return code;
  const [op, ...parts] = code;
  return op === "either" ? side(code[index], index) : [op, ...parts.map((part) => side(part, index))];
}

/** The two differ here and there, each time by a law or by what might be mistaken for one. */
export function randomPair(pick: Pick) {
  const inner = () => randomType(pick, pick(2));
  const variables = Array.from({ length: pick(4) }, (): Scope[number] => [
    variable(),
    pick(2) ? ["→", inner(), inner()] : inner(),
  ]);
  const functions = variables.flatMap(([name, of]) =>
    of[0] === "→" ? [[name, of[1], of[2]] as [string, Type, Type]] : [],
  );
  const forms: Forms = (type, sub) => {
    const [x, y] = [variable(), variable()];
    const effect = (): [Expression, Type] => {
      const [name, from, to] = functions[pick(functions.length + 1)] ?? [];
      return name === undefined ? [sub("name"), "name"] : [["apply", name, sub(from)], to];
    };
    const either = (one: Expression, other: Expression): Expression =>
      pick(2) ? ["either", one, other] : ["either", other, one];
    const twice =
      (make: (first: Expression, second: Expression, body: Expression) => Expression, isSame = false) =>
      () => {
        const first = effect();
        const second = isSame ? first : effect();
        const body = sub(type, [x, first[1]], [y, second[1]]);
        return either(["let", x, first[0], ["let", y, second[0], body]], make(first[0], second[0], body));
      };
    const changed = (change: (code: Expression) => Expression) => () => {
      const code = sub(type);
      return either(code, change(code));
    };
    return [
      twice((first, second, body) => ["let", y, second, ["let", x, first, body]]),
      twice((first, _, body) => ["let", x, first, ["let", y, x, body]], true),
      twice((first, _, body) => ["let", y, first, ["let", x, first, body]], true),
      changed((code) => ["let", x, effect()[0], code]),
      changed((code) => ["swap", sub("name"), sub("name"), code]),
      changed((code) => ["if", sub("name"), sub("name"), pick(2) ? ["omega"] : sub(type), code]),
      changed((code) => ["unbind", x, y, ["abstraction", sub("name"), code], y]),
      () => {
        const [code, of] = effect();
        if (type[0] !== "→") return ["let", x, code, sub(type, [x, of])];
        const body = sub(type[2] as Type, [x, of], [y, type[1] as Type]);
        return either(["let", x, code, ["fun", y, body]], ["fun", y, ["let", x, code, body]]);
      },
    ];
  };
  const type = randomType(pick, 2);
  const both = random(type, pick, 2 + pick(2), [...ATOMS, ...variables], forms);
  return { variables, type, left: side(both, 1), right: side(both, 2) };
}

/** The two use one definition at different types. What it ignores has the same outline on both, to invite confusion. */
export function randomTwins(pick: Pick) {
  const kept = randomType(pick, pick(2));
  const variables: Scope = [kept, kept, randomType(pick, 1), "names" as const].map((of) => [variable(), of]);
  const [x, y, other, list] = variables.map(([name]) => name);
  const oneOf = (...options: Expression[]) => options[pick(options.length)];
  const constant = () => oneOf(["unit"], ["unit"], ["True"], ["Nil"], "a", ["fun", variable(), ["omega"]]);
  const ignored = (depth: number): Expression => {
    if (depth > 0) return ["pair", ignored(depth - 1), ignored(pick(depth))];
    const unknown = oneOf(x, y, other);
    return [
      "either",
      pick(4) ? unknown : ["pass", ["unit"], unknown, list],
      pick(4) ? constant() : oneOf(x, y, other),
    ];
  };
  const [junk, result] = [ignored(pick(3)), oneOf(x, ["either", x, y])];
  const isRecursive = pick(3) === 0;
  const both: Expression = isRecursive ? ["pass", junk, result, list] : ["keep", junk, result];
  const type: Type = isRecursive ? kept : ["→", "name", kept];
  const [left, right] = pick(2) ? ([1, 2] as const) : ([2, 1] as const);
  return { variables, type, left: side(both, left), right: side(both, right) };
}

/** It gives the variables values, takes the result apart, calls its functions, and returns all the data that it saw. */
export function randomContext(pick: Pick, variables: Scope, type: Type): (hole: Expression) => Expression {
  const known: Scope = [...ATOMS];
  const steps: Expression[][] = [];
  const forms: Forms = (of, sub) => [() => ["if", sub("name"), sub("name"), ["omega"], sub(of)]];
  const value = (of: Type): Expression => {
    const [x, y] = [variable(), variable()];
    if (of[0] !== "→") return random(of, pick, 0, known);
    if (pick(8) === 0) return ["fun", x, ["omega"]];
    const [, from, to] = of as ["→", Type, Type];
    if (from[0] !== "→") return ["fun", x, random(to, pick, 2, [...known, [x, from], [x, from]], forms)];
    return [
      "fun",
      x,
      [
        "let",
        y,
        ["apply", x, value(from[1] as Type)],
        random(to, pick, 2, [...known, [y, from[2] as Type]], forms),
      ],
    ];
  };
  const learn = (name: string, of: Type): void => {
    known.push([name, of]);
    const [x, y] = [variable(), variable()];
    if (of[0] !== "×" && of[0] !== "<<>>") return;
    steps.push([of[0] === "×" ? "split" : "unbind", x, y, name]);
    learn(x, of[0] === "×" ? (of[1] as Type) : "name");
    learn(y, of.at(-1) as Type);
  };
  const given = variables.map(([name, of]) => ["let", name, value(of)]);
  const result = variable();
  learn(result, type);
  for (let calls = 0; calls < 5; calls++) {
    const functions = known.filter(([, of]) => of[0] === "→");
    if (functions.length === 0) break;
    const [[fn, of], name] = [functions[pick(functions.length)], variable()];
    steps.push(["let", name, ["apply", fn, value(of[1] as Type)]]);
    learn(name, of[2] as Type);
  }
  const seen = known
    .filter(([, of]) => typeof of === "string")
    .reduce<Expression>((rest, [name]) => ["pair", name, rest], ["True"]);
  return (hole) =>
    [...given, ["let", result, hole], ...steps].reduceRight<Expression>(
      (body, step) => [...step, body] as Expression,
      seen,
    );
}

/** The result, with its generated atoms numbered in order. Nothing, if it diverges. */
export function observe(program: Expression): string | undefined {
  const atoms = new Map<string, string>();
  try {
    return show(run(program)).replace(
      /\bc\d+/g,
      (atom) => atoms.get(atom) ?? atoms.set(atom, `#${atoms.size}`).get(atom)!,
    );
  } catch (error) {
    if (error !== DIVERGES) throw error;
    return undefined;
  }
}
