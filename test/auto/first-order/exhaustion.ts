// Definitions 3.1 and 3.2 at first order, by trying every span and every argument. It has its own evaluator, and
// shares nothing with the search but the terms.
import {
  TRUE,
  type Atom,
  type Equation,
  type Related,
  type Term,
  type Type,
} from "../../../src/kernel/index.ts";

type Value = boolean | number | ((argument: Value, made: number[]) => Value);
type Scope = (atom: Atom) => Value;
type Pair = readonly [Value, Value];

let names = 0;

function extended(scope: Scope, bound: Atom, value: Value): Scope {
  return (atom) => (atom === bound ? value : scope(atom));
}

function run(term: Term, scope: Scope, made: number[]): Value {
  switch (term.kind) {
    case "constant":
      return term === TRUE;
    case "name":
    case "variable":
      return scope(term);
    case "lam":
      return (argument, later) => run(term.body, extended(scope, term.binder, argument), later);
    case "nu":
      made.push(++names);
      return run(term.body, extended(scope, term.binder, names), made);
    case "app":
      return call(run(term.fn, scope, made), run(term.arg, scope, made), made);
    case "test":
      return run(term.left, scope, made) === run(term.right, scope, made);
    case "if":
      return run(run(term.condition, scope, made) ? term.whenTrue : term.whenFalse, scope, made);
  }
}

function call(fn: Value, argument: Value, made: number[]): Value {
  if (typeof fn !== "function") throw new Error("not a function");
  return fn(argument, made);
}

/** Whether some partial bijection passes. With `everyName`, the names left over meet names that are new. */
function someSpan(
  left: number[],
  right: number[],
  everyName: boolean,
  passes: (span: Pair[]) => boolean,
): boolean {
  if (left.length === 0) return passes(everyName ? right.map((m) => [++names, m]) : []);
  const [n, ...rest] = left;
  const goOn = (added: Pair[], others: number[]) =>
    someSpan(rest, others, everyName, (span) => passes([...added, ...span]));
  return (
    goOn(everyName ? [[n, ++names]] : [], right) ||
    right.some((m) =>
      goOn(
        [[n, m]],
        right.filter((k) => k !== m),
      ),
    )
  );
}

function everyArgument(type: Type, span: Pair[], passes: (argument: Pair, span: Pair[]) => boolean): boolean {
  if (type.kind === "bool") return passes([true, true], span) && passes([false, false], span);
  const fresh: Pair = [++names, names];
  return passes(fresh, [...span, fresh]) && span.every((pair) => passes(pair, span));
}

export class TooManySpans extends Error {}

/** Definition 3.1 for `≡`, and Definition 3.2 otherwise. Throws `TooManySpans` after trying `effort` of them. */
export function relatedByExhaustion(goal: Equation | Related, effort = Infinity): boolean {
  function expressions(type: Type, span: Pair[], side: (index: 0 | 1, made: number[]) => Value): boolean {
    const made: [number[], number[]] = [[], []];
    const results: Pair = [side(0, made[0]), side(1, made[1])];
    // At a ground type no name but the result can matter.
    if (type.kind !== "arrow")
      for (const index of [0, 1]) made[index] = made[index].filter((n) => n === results[index]);
    return someSpan(...made, goal.relation === "equal", (local) =>
      values(type, [...span, ...local], results),
    );
  }

  function values(type: Type, span: Pair[], pair: Pair): boolean {
    if (--effort < 0) throw new TooManySpans();
    if (type.kind === "bool") return pair[0] === pair[1];
    if (type.kind !== "arrow") return span.some(([n, m]) => n === pair[0] && m === pair[1]);
    return everyArgument(type.from, span, (argument, larger) =>
      expressions(type.to, larger, (index, made) => call(pair[index], argument[index], made)),
    );
  }

  function open([x, ...rest]: Atom[], span: Pair[], scopes: Scope[]): boolean {
    const sides = [goal.left, goal.right];
    if (x === undefined)
      return expressions(goal.left.type, span, (index, made) => run(sides[index], scopes[index], made));
    return everyArgument(x.type, span, (argument, larger) =>
      open(
        rest,
        larger,
        scopes.map((scope, index) => extended(scope, x, argument[index])),
      ),
    );
  }

  // The goal's own names are the negative numbers.
  const own = (atom: Atom) => -1 - atom.id;
  const pairs =
    goal.relation === "related"
      ? goal.span.pairs()
      : goal.names.toArray().map((n) => ({ left: n, right: n }));
  return open(
    goal.variables.toArray(),
    pairs.map(({ left, right }) => [own(left), own(right)]),
    [own, own],
  );
}
