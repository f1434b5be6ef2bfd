// Random well-typed programs over one finite type, and Figures 4 and 5 run naively: every guess is tried.
import { range, seeded } from "../searching.ts";

/** "bool" is ⟨bool⟩, "op" is ⟨bool → bool⟩, and "fn" is ⟨bool⟩ ⇒ ⟨bool⟩. */
export type Type = "bool" | "op" | "fn" | "pair" | { box: Type };
type Obj = string | { op: string; to: Obj } | { lambda: Obj };
export type Program =
  | { kind: "inject"; object: Obj }
  | { kind: "variable"; name: string }
  | { kind: "ε" | "∇" | "ν"; name: string; type: "bool" | "op"; body: Program }
  | { kind: "let"; name: string; type: Type; left: Program; right: Program }
  /** `εname ∈ type. νparameter:bool. case left of name ↦ pop right`, or without a parameter, no `ν` and no `pop`. */
  | { kind: "some"; name: string; type: Type; parameter?: string; left: Program; right: Program }
  | { kind: "↦" | "·" | "|" | ","; left: Program; right: Program }
  | { kind: "fst" | "snd" | "pop"; inner: Program };

export function showType(type: Type): string {
  if (typeof type === "object") return `□(${showType(type.box)})`;
  return { bool: "⟨bool⟩", op: "⟨bool → bool⟩", fn: "⟨bool⟩ ⇒ ⟨bool⟩", pair: "⟨bool⟩ ⋆ ⟨bool → bool⟩" }[type];
}

function showObject(object: Obj): string {
  if (typeof object === "string") return object;
  return "op" in object ? `${object.op} (${showObject(object.to)})` : `λx:bool. ${showObject(object.lambda)}`;
}

/** Where `pads` says so, it puts in a `ν` whose parameter nothing uses. */
export function show(program: Program, pads = () => false): string {
  const text = showBare(program, pads);
  return pads() ? `(νunused:exp. pop ${text})` : text;
}

function showBare(program: Program, pads: () => boolean): string {
  if (program.kind === "inject") return `⟨${showObject(program.object)}⟩`;
  if (program.kind === "variable") return program.name;
  if ("inner" in program) return `(${program.kind} ${show(program.inner, pads)})`;
  if ("body" in program)
    return `(${program.kind}${program.name}:${program.type === "op" ? "bool → bool" : "bool"}. ${show(program.body, pads)})`;
  const [left, right] = [show(program.left, pads), show(program.right, pads)];
  if (program.kind === "some") {
    const { name, type, parameter } = program;
    const scopes = [
      ...(pads() || pads() ? ["νunused:exp. "] : []),
      ...(parameter ? [`ν${parameter}:bool. `] : []),
    ];
    return `(ε${name} ∈ ${showType(type)}. ${scopes.join("")}case ${left} of ${name} ↦ ${"pop ".repeat(scopes.length)}${right})`;
  }
  if (program.kind === "let")
    return `(let ${program.name} ∈ ${showType(program.type)} = ${left} in ${right} end)`;
  return `(${left} ${program.kind} ${right})`;
}

type Declared = { name: string; type: Type; isObject: boolean };

/** `passed` are the types of the variables of `ε` that a match under a `ν` chooses. */
export function programs(seed: number, passed: Type[] = ["bool", "bool", "op"]) {
  const { below, pick } = seeded(seed);
  let count = 0;
  function object(type: "bool" | "op", scope: Declared[], inLambda = false): Obj {
    const named = (of: Type) =>
      scope.filter((each) => each.isObject && each.type === of).map(({ name }) => name);
    if (type === "op")
      return named("op").length > 0 && below(2) ? pick(named("op")) : { lambda: object("bool", scope, true) };
    const atom = pick([
      "true",
      "false",
      ...named("bool"),
      ...named("bool").slice(-2),
      ...(inLambda ? ["x", "x"] : []),
    ]);
    return named("op").length > 0 && below(3) === 0 ? { op: pick(named("op")), to: atom } : atom;
  }
  function make(type: Type, stack: Declared[][], size: number): Program {
    const [scope, previous] = [stack[stack.length - 1], stack.slice(0, -1)];
    const [name, half] = [`v${count++}`, size >> 1];
    const any = (): Type =>
      pick<Type>(["bool", "bool", "op", "pair", ...(previous.length > 0 ? [{ box: "bool" as const }] : [])]);
    switch (size <= 0 ? -1 : below(14)) {
      case 11:
      case 12:
      case 13: {
        const of = pick(passed);
        const parameter = below(2) ? `${name}p` : undefined;
        const inner = parameter
          ? [...scope, { name: parameter, type: "bool" as const, isObject: true }]
          : scope;
        const options = [0, 1].map(() =>
          make(of, [inner.filter((each) => typeof each.type === "string")], half >> 1),
        );
        const left: Program = below(2) ? { kind: "|", left: options[0], right: options[1] } : options[0];
        const rest = make(type, [...previous, [...scope, { name, type: of, isObject: false }]], half);
        const self: Program = { kind: "variable", name };
        const used = (): Program => ({
          kind: "·",
          left: { kind: "↦", left: make(of, stack, 0), right: right },
          right: self,
        });
        let right = rest;
        for (let uses = of === "fn" ? 0 : below(3); uses > 0; uses--) right = used();
        return { kind: "some", name, type: of, parameter, left, right };
      }
      case 0:
        return { kind: "|", left: make(type, stack, half), right: make(type, stack, half) };
      case 1:
      case 2:
      case 3: {
        const kind = previous.length > 0 && below(3) === 0 ? "∇" : "ε";
        const of = kind === "ε" && below(3) === 0 ? "op" : "bool";
        return {
          kind,
          name,
          type: of,
          body: make(type, [...previous, [...scope, { name, type: of, isObject: true }]], size - 1),
        };
      }
      case 4:
      case 5:
        return {
          kind: "ν",
          name,
          type: "bool",
          body: make({ box: type }, [...stack, [...scope, { name, type: "bool", isObject: true }]], size - 1),
        };
      case 6:
      case 7: {
        const of = any();
        const left: Program = { kind: "↦", left: make(of, stack, below(2)), right: make(type, stack, half) };
        return { kind: "·", left, right: make(of, stack, half) };
      }
      case 8: {
        const of = below(3) === 0 ? "fn" : any();
        const right = make(type, [...previous, [...scope, { name, type: of, isObject: false }]], half);
        return { kind: "let", name, type: of, left: make(of, stack, half), right };
      }
      case 9:
        if (type === "bool" && below(2))
          return { kind: "·", left: make("fn", stack, half), right: make("bool", stack, half) };
        if (type === "bool" || type === "op")
          return { kind: type === "bool" ? "fst" : "snd", inner: make("pair", stack, size - 1) };
    }
    const variables = scope.filter((each) => !each.isObject && showType(each.type) === showType(type));
    if (variables.length > 0 && below(3) > 0) return { kind: "variable", name: pick(variables).name };
    if (typeof type === "object") return { kind: "pop", inner: make(type.box, previous, size - 1) };
    if (type === "pair")
      return { kind: ",", left: make("bool", stack, half), right: make("op", stack, half) };
    if (type === "fn") return { kind: "↦", left: make("bool", stack, 0), right: make("bool", stack, half) };
    return { kind: "inject", object: object(type, scope) };
  }
  return () => {
    const type = pick<Type>(["bool", "op", "pair", "fn"]);
    return { type, program: make(type, [[]], 4 + below(12)) };
  };
}

/** An object of type bool is a constant or a parameter, and one of type bool → bool is `λx. ` and one of these, or `x`. */
type Environment = Record<string, string | Thunk>;
/** With `made`, it is an argument that was passed out of a `ν` at the depth `home`, and these are its results there. */
type Thunk = { program: Program; environment: Environment; made?: Thunk[]; home?: number; isValid?: boolean };

/** Whether the text of an expression, with its variables replaced, holds a parameter from this depth on. */
function mentions({ program, environment, home, made }: Thunk, depth: number): boolean {
  if (made !== undefined) return home! > depth;
  const words = new Set(show(program).match(/v\d+p?/g));
  return [...words].some((word) => {
    const value = environment[word];
    if (typeof value !== "string") return value !== undefined && mentions(value, depth);
    return Number(/p(\d+)/.exec(value)?.[1]) >= depth;
  });
}

function normal(object: Obj, environment: Environment): string {
  if (typeof object === "string") return (environment[object] as string | undefined) ?? object;
  if ("lambda" in object) return `λx:bool. ${normal(object.lambda, environment)}`;
  const body = (environment[object.op] as string).slice("λx:bool. ".length);
  return body === "x" ? normal(object.to, environment) : body;
}

function values({ program, environment, made, home, isValid }: Thunk, depth: number): Thunk[] {
  if (made !== undefined)
    return [...made, ...(isValid && depth > home! ? values({ program, environment }, depth) : [])];
  const thunk = (part: Program, more: Environment = {}) => ({
    program: part,
    environment: { ...environment, ...more },
  });
  const parameters = range(depth).map((index) => `p${index}`);
  switch (program.kind) {
    case "variable":
      return values(environment[program.name] as Thunk, depth);
    case "let":
      return values(thunk(program.right, { [program.name]: thunk(program.left) }), depth);
    case "some": {
      const { name, parameter, left, right } = program;
      if (parameter === undefined) return values(thunk(right, { [name]: thunk(left) }), depth);
      const argument = thunk(left, { [parameter]: `p${depth}` });
      const leaving = values(argument, depth + 1).filter(
        (value) => !observations(value)[0].includes(`p${depth}`),
      );
      const isValid = !mentions(argument, depth);
      if (!isValid && leaving.length === 0) return [];
      return values(thunk(right, { [name]: { ...argument, made: leaving, home: depth, isValid } }), depth);
    }
    case "|":
      return [program.left, program.right].flatMap((side) => values(thunk(side), depth));
    case "ε":
    case "∇": {
      const atoms = program.kind === "∇" ? parameters : ["true", "false", ...parameters];
      const guesses = program.type === "op" ? [...atoms, "x"].map((body) => `λx:bool. ${body}`) : atoms;
      return guesses.flatMap((guess) => values(thunk(program.body, { [program.name]: guess }), depth));
    }
    case "ν":
      return values(thunk(program.body, { [program.name]: `p${depth}` }), depth + 1).flatMap((popped) =>
        values(part(popped, "inner"), depth),
      );
    case "fst":
    case "snd":
      return values(thunk(program.inner), depth).flatMap((pair) =>
        values(part(pair, program.kind === "fst" ? "left" : "right"), depth),
      );
    case "·":
      return values(thunk(program.left), depth).flatMap((fn) => {
        const given = observations(thunk(program.right), depth);
        return observations(part(fn, "left"), depth).some((each) => given.includes(each))
          ? values(part(fn, "right"), depth)
          : [];
      });
    default:
      return [{ program, environment }];
  }
}

function part({ program, environment }: Thunk, which: "left" | "right" | "inner"): Thunk {
  return { program: (program as unknown as Record<string, Program>)[which], environment };
}

/** The results at a type without functions of expressions, as they are written. */
export function observations(thunk: Thunk, depth = 0): string[] {
  const all = values(thunk, depth).flatMap((value) => {
    if (value.program.kind === "inject") return [`⟨${normal(value.program.object, value.environment)}⟩`];
    if (value.program.kind === "pop") return observations(part(value, "inner"), depth - 1);
    const seconds = observations(part(value, "right"), depth);
    return observations(part(value, "left"), depth).flatMap((first) =>
      seconds.map((second) => `(${first}, ${second})`),
    );
  });
  return [...new Set(all)];
}
