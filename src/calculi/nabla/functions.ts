// Looking at expressions as syntax: rule eqfun, and whether an expression is valid in an outer scope.
import { nth } from "../shared/list.ts";
import { unifyTypes } from "../shared/types.ts";
import { newestIn, partsOf, standIn } from "./code.ts";
import type { Binding, Closure, Code, Expression, Placeholder } from "./code.ts";
import { applied, unknownsIn, type Frame, type Term, type Unknown } from "./objects.ts";
import type { Store } from "./store.ts";
import { boxesIn, sameType, type Type } from "./types.ts";
import { checkedType, generalTyping } from "./typings.ts";
import { unify, type Equation } from "./unify.ts";

/** What must still hold between objects, or the kind of obstacle that keeps it from being settled. */
export type Conditions = Equation[] | false | "guess" | "retyping";

export function mayContain(store: Store, value: Expression, { id }: Placeholder): boolean {
  return id <= Math.max(newestIn(value), store.newestCaptured);
}

/** Part of an expression, with the scope whose parameters it may mention, and how many `ν`s of its own are open. */
type Place = readonly [Expression, Frame, number];

/**
 * The conditions for an expression to be a value of the placeholder, given that it may mention a newer scope. With
 * `phrases` it commits to nothing, so false is only "not surely", and it lists there the code that it has seen.
 */
export function validFor(
  store: Store,
  placeholder: Placeholder,
  home: Frame,
  value: Expression,
  phrases?: Code[],
): Conditions {
  const conditions: Equation[] = [];
  const own = new Set<Term | Expression>();
  const harmless = (binding: Binding): Term | Expression => {
    const made = standIn(binding, "");
    own.add(made);
    return made.kind === "placeholder"
      ? made
      : applied({ kind: "constant", label: "", type: binding.binder.type });
  };
  const visited = new Map<Expression, Place>();
  const waiting: Place[] = [[value, home, 0]];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    store.step();
    const [start, scope, opened] = next;
    const expression = store.follow(start, false);
    const earlier = visited.get(expression);
    if (earlier?.[1] === scope && earlier[2] <= opened) continue;
    if (expression !== start) visited.set(expression, next);
    if (expression.kind === "passed") {
      if (expression.home.depth <= scope.depth) continue;
      if (phrases !== undefined) return false;
      waiting.push([store.written(expression, false), scope, opened]);
      continue;
    }
    if (expression.kind === "placeholder") {
      if (expression.scope === undefined && !own.has(expression)) return false;
      if (expression === placeholder || (expression.scope?.depth ?? 0) > scope.depth) return "guess";
      continue;
    }
    const { code, environment } = expression;
    phrases?.push(code);
    if (code.kind === "inject") {
      const object = store.instantiate(code.object, environment);
      const isTooNew = object.reach > scope.depth;
      if (isTooNew && !object.open) return false;
      if (isTooNew || unknownsIn(object).some((each) => each.scope.depth > scope.depth)) {
        const copy: Unknown = {
          kind: "unknown",
          id: store.clock++,
          type: code.type,
          scope,
          isParameter: false,
        };
        conditions.push([applied(copy), object]);
      }
    }
    if (code.kind === "empty" && boxesIn(code.type) > scope.depth + opened) {
      const { type, empties } = generalTyping(store, value);
      unifyTypes(type, placeholder.type);
      const mayBeValid = empties.some(([each, its]) => each === code && boxesIn(its) <= scope.depth + opened);
      return mayBeValid ? "retyping" : false;
    }
    const leaves = code.kind === "pop" && opened === 0;
    const inner = leaves ? scope.previous : scope;
    if (inner === undefined) return false;
    const change = code.kind === "ν" ? 1 : code.kind === "pop" && !leaves ? -1 : 0;
    for (const part of partsOf(expression, harmless)) waiting.push([part, inner, opened + change]);
  }
  return conditions;
}

/** The type that is part of a phrase's syntax in Figure 1. That of an object is in its `λ`s, and `empty` has none. */
function annotationOf({ code }: Closure): Type | undefined {
  if ("body" in code) return code.binder.type;
  return code.kind === "inject" || code.kind === "↦" ? code.type : undefined;
}

/** The conditions for two expressions to be the same up to renaming, with their objects taken up to βη. */
export function sameSyntax(store: Store, first: Expression, second: Expression): Conditions {
  const conditions: Equation[] = [];
  const waiting = [[first, second] as const];
  let needsRetyping = false;
  /** That of a placeholder which may still be chosen. */
  const depthOf = (expression: Expression): number =>
    expression.kind === "placeholder" && expression.id >= store.frozen ? (expression.scope?.depth ?? -1) : -1;
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    store.step();
    let [one, other] = [store.follow(next[0]), store.follow(next[1])];
    if (one === other) continue;
    if (depthOf(one) < 0 && depthOf(other) < 0) [one, other] = [store.written(one), store.written(other)];
    if (depthOf(other) > depthOf(one)) [one, other] = [other, one];
    if (one.kind === "placeholder" && one.scope !== undefined && depthOf(one) >= 0) {
      // Parts in the same place may differ in type, as the second components do under `fst`.
      if (!sameType(checkedType(other), one.type)) {
        if (unifyTypes(generalTyping(store, other).type, one.type) !== "same") return false;
        needsRetyping = true;
        continue;
      }
      const needed = validFor(store, one, one.scope, other);
      if (!Array.isArray(needed)) return needed;
      for (const condition of needed) conditions.push(condition);
      store.fill(one, other);
      continue;
    }
    if (one.kind !== "closure" || other.kind !== "closure" || one.code.kind !== other.code.kind) return false;
    if (one.code === other.code && one.environment === other.environment) continue;
    const [type, otherType] = [annotationOf(one), annotationOf(other)];
    if (type !== undefined && otherType !== undefined && !sameType(type, otherType)) {
      if (one.code.kind !== "↦") return false;
      // A script never writes this type. If nothing else differs, it came from an `empty`.
      needsRetyping = true;
    }
    if (one.code.kind === "inject" && other.code.kind === "inject")
      conditions.push([
        store.instantiate(one.code.object, one.environment),
        store.instantiate(other.code.object, other.environment),
      ]);
    let shared: Term | Expression | undefined;
    const both = (binding: Binding): Term | Expression => (shared ??= standIn(binding, ""));
    const theirs = partsOf(other, both);
    for (const [index, part] of partsOf(one, both).entries()) waiting.push([part, nth(theirs, index)]);
  }
  if (!needsRetyping) return conditions;
  return unify(store.fork(), conditions) === false ? false : "retyping";
}
