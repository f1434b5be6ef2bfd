// A result apart from the branch that found it, so that two results can be compared in one store.
import { nth } from "../shared/list.ts";
import { grow, leaf, type Growth } from "../shared/traversal.ts";
import {
  closure,
  extended,
  partsOf,
  standIn,
  type Closure,
  type Code,
  type Environment,
  type Expression,
} from "./code.ts";
import {
  applied,
  rewrite,
  type Application,
  type Binder,
  type Frame,
  type Head,
  type Term,
} from "./objects.ts";
import type { Store } from "./store.ts";

export interface Template {
  /** Its objects and functions, from left to right. */
  readonly leaves: readonly Code[];
  /** The variables that stand for what it leaves to `ε`. */
  readonly objects: readonly Binder[];
  readonly expressions: readonly Binder[];
}

export function templateOf(store: Store, leaves: readonly Closure[]): Template {
  const binders = new Map<Head | Expression, Binder>();
  const [objects, expressions]: [Binder[], Binder[]] = [[], []];
  const variableFor = (original: (Head | Expression) & Pick<Binder, "type">, free?: Binder[]): Binder => {
    let binder = binders.get(original);
    if (binder === undefined) {
      binder = { kind: "binder", label: "", type: original.type };
      binders.set(original, binder);
      free?.push(binder);
    }
    return binder;
  };
  const abstracted = (object: Term): Term =>
    rewrite(object, {
      shortcut: (term) => (term.open || term.reach === Infinity ? undefined : term),
      rebuild: (head, args) =>
        applied(
          typeof head === "object" && head.kind === "unknown"
            ? variableFor(head, objects)
            : (binders.get(head) ?? head),
          args,
        ),
    });

  function expand(start: Expression): Growth<Expression, Code> {
    store.step();
    const expression = store.written(start, false);
    if (expression.kind === "placeholder")
      return leaf<Code>({ kind: "variable", binder: variableFor(expression, expressions) });
    const { code, environment } = expression;
    if (code.kind === "inject")
      return leaf<Code>({ ...code, object: abstracted(store.instantiate(code.object, environment)) });
    if ("name" in code) return leaf<Code>(code);
    if ("body" in code) {
      const [bound, binder] = [standIn(code, ""), { ...code.binder }];
      binders.set(bound.kind === "placeholder" ? bound : (bound as Application).head, binder);
      return {
        seeds: partsOf(expression, () => bound),
        make: (parts) => ({ kind: code.kind, binder, body: nth(parts, 0) }),
      };
    }
    const make = (parts: Code[]): Code => {
      if ("inner" in code) return { kind: code.kind, inner: nth(parts, 0) };
      if (!("left" in code)) return code;
      const sides = { left: nth(parts, 0), right: nth(parts, 1) };
      return code.kind === "·" ? { kind: "·", ...sides } : { ...code, ...sides };
    };
    return { seeds: partsOf(expression, (binding) => standIn(binding, "")), make };
  }

  return { leaves: leaves.map((each) => grow<Expression, Code>(() => each, expand)), objects, expressions };
}

/** The leaves, with new unknowns and placeholders. */
export function load(store: Store, { leaves, objects, expressions }: Template, scope: Frame): Closure[] {
  let environment: Environment;
  for (const binder of objects) {
    const unknown = applied({
      kind: "unknown",
      id: store.clock++,
      type: binder.type,
      scope,
      isParameter: false,
    });
    environment = extended(environment, binder, unknown);
  }
  for (const binder of expressions)
    environment = extended(environment, binder, store.placeholder(binder.label, binder.type, scope));
  return leaves.map((code) => closure(code, environment));
}
