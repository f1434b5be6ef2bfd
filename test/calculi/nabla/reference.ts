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

export function show(program: Program): string {
  if (program.kind === "inject") return `⟨${showObject(program.object)}⟩`;
  if (program.kind === "variable") return program.name;
  if ("inner" in program) return `(${program.kind} ${show(program.inner)})`;
  if ("body" in program)
    return `(${program.kind}${program.name}:${program.type === "op" ? "bool → bool" : "bool"}. ${show(program.body)})`;
  const [left, right] = [show(program.left), show(program.right)];
  if (program.kind === "let")
    return `(let ${program.name} ∈ ${showType(program.type)} = ${left} in ${right} end)`;
  return `(${left} ${program.kind} ${right})`;
}

type Declared = { name: string; type: Type; isObject: boolean };

export function programs(seed: number) {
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
    switch (size <= 0 ? -1 : below(11)) {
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
type Thunk = { program: Program; environment: Environment };

function normal(object: Obj, environment: Environment): string {
  if (typeof object === "string") return (environment[object] as string | undefined) ?? object;
  if ("lambda" in object) return `λx:bool. ${normal(object.lambda, environment)}`;
  const body = (environment[object.op] as string).slice("λx:bool. ".length);
  return body === "x" ? normal(object.to, environment) : body;
}

function values({ program, environment }: Thunk, depth: number): Thunk[] {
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
