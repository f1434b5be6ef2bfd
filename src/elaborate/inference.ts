// Chooses the type variables of a definition at each of its uses, by unification. It reports nothing:
// where the types cannot fit, the elaborator finds that out and says so.
import { arityOf } from "../derive/atoms.ts";
import { typeVariablesOf } from "../derive/terms.ts";
import { arrow, BOOL, NAME, spend, typeSubstitution } from "../kernel/index.ts";
import type { Type, TypeVariable } from "../kernel/index.ts";
import type { TermTree } from "../syntax/tree.ts";
import type { Definitions, Scoped } from "./terms.ts";

/** For each use of a definition that has type variables, what they stand for. */
export type Instances = ReadonlyMap<TermTree, (type: Type) => Type>;

interface Unknown {
  readonly kind: "unknown";
  /** What it stays, if nothing decides it. */
  readonly fallback: Type;
  solution: Shape | undefined;
}

type Shape = Type | Unknown | { readonly kind: "arrow"; readonly from: Shape; readonly to: Shape };

function unknown(fallback: Type = BOOL): Unknown {
  return { kind: "unknown", fallback, solution: undefined };
}

function resolved(shape: Shape): Shape {
  spend(4);
  let current = shape;
  while (current.kind === "unknown" && current.solution !== undefined) current = current.solution;
  return current;
}

function occurs(hole: Unknown, shape: Shape): boolean {
  const current = resolved(shape);
  return (
    current === hole || (current.kind === "arrow" && (occurs(hole, current.from) || occurs(hole, current.to)))
  );
}

function unify(first: Shape, second: Shape): void {
  const [one, other] = [resolved(first), resolved(second)];
  if (one === other) return;
  if (other.kind === "unknown") other.solution = occurs(other, one) ? undefined : one;
  else if (one.kind === "unknown") unify(other, one);
  else if (one.kind === "arrow" && other.kind === "arrow") {
    unify(one.from, other.from);
    unify(one.to, other.to);
  }
}

function asType(shape: Shape): Type {
  const current = resolved(shape);
  if (current.kind === "unknown") return current.fallback;
  return current.kind === "arrow" ? arrow(asType(current.from), asType(current.to)) : current;
}

function withUnknowns(type: Type, unknowns: ReadonlyMap<Type, Unknown>): Shape {
  spend(16);
  if (type.kind !== "arrow" || !type.generic) return unknowns.get(type) ?? type;
  return { kind: "arrow", from: withUnknowns(type.from, unknowns), to: withUnknowns(type.to, unknowns) };
}

export function inferInstances(
  all: readonly Scoped[],
  definitions: Definitions,
  expected: Type | undefined,
): Instances {
  const uses = new Map<TermTree, Map<TypeVariable, Unknown>>();
  const common = expected ?? unknown();

  for (const { tree: root, atoms } of all) {
    const bound = new Map<string, Shape | undefined>();

    const under = (text: string, shape: Shape, body: TermTree): Shape => {
      const outer = bound.get(text);
      bound.set(text, shape);
      const result = infer(body);
      bound.set(text, outer);
      return result;
    };

    const call = (fn: Shape, arg: Shape): Shape => {
      const result = unknown();
      unify(fn, { kind: "arrow", from: arg, to: result });
      return result;
    };

    const lookUp = (tree: TermTree & { kind: "identifier" }): Shape => {
      const atom = atoms.get(tree.text);
      const known =
        bound.get(tree.text) ?? (atom && (arityOf(atom) === 0 ? call(atom.type, BOOL) : atom.type));
      const body = known === undefined ? definitions.find(tree) : undefined;
      if (body?.generic !== true) return known ?? body?.type ?? unknown();
      const unknowns = new Map(typeVariablesOf([body]).map((a) => [a, unknown(a)]));
      uses.set(tree, unknowns);
      return withUnknowns(body.type, unknowns);
    };

    const infer = (tree: TermTree): Shape => {
      switch (tree.kind) {
        case "true":
        case "false":
          return BOOL;
        case "new":
          return NAME;
        case "identifier":
          return lookUp(tree);
        case "schematic":
          return (tree.args.length > 0 ? tree.args.map(infer) : [BOOL]).reduce(
            call,
            atoms.get(tree.head.text)?.type ?? unknown(),
          );
        case "lam":
          return { kind: "arrow", from: tree.type, to: under(tree.binder.text, tree.type, tree.body) };
        case "nu":
          return under(tree.binder.text, NAME, tree.body);
        case "let":
          return under(tree.binder.text, infer(tree.value), tree.body);
        case "app":
          return call(infer(tree.fn), infer(tree.arg));
        case "test":
          unify(infer(tree.left), NAME);
          unify(infer(tree.right), NAME);
          return BOOL;
        case "if": {
          unify(infer(tree.condition), BOOL);
          const result = infer(tree.whenTrue);
          unify(result, infer(tree.whenFalse));
          return result;
        }
      }
    };

    unify(common, infer(root));
  }

  const choose = (unknowns: Map<TypeVariable, Unknown>): ((type: Type) => Type) =>
    typeSubstitution([...unknowns].map(([a, shape]) => [a, asType(shape)] as const));
  return new Map([...uses].map(([tree, unknowns]) => [tree, choose(unknowns)]));
}
