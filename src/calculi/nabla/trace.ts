// The steps of a search: the expression that each rule of Figure 4 leaves to evaluate, and each match.
import type { Trace } from "../../script/calculus.ts";
import { itemsOf } from "../shared/list.ts";
import { depthFirst, traceFrom, type Outcome, type Step } from "../shared/tracing.ts";
import type { Type } from "./types.ts";
import type { Code, Expression } from "./code.ts";
import { step } from "./machine.ts";
import { Printer } from "./print.ts";
import type { State, Task } from "./state.ts";

const REDUCTIONS: Partial<Record<Code["kind"], string>> = {
  ε: "redsome",
  some: "redsomeM",
  "∇": "rednabla",
  ν: "rednew",
  rec: "redfix",
  "|": "redalt",
};

const RETURNS: Partial<Record<Task["kind"], string>> = { leave: "rednupop", fst: "fst", snd: "snd" };

type Print = (state: State, expression: Expression) => string;

/** How to show the next step, given the state after it. Nothing, if it only finds the next redex. */
function describing(
  state: State,
  print: Print,
): ((after: State | undefined) => Step | undefined) | undefined {
  const [task, { focus, isValue }] = [state.tasks?.head, state];
  const reduct = (rule: string | undefined): ((after: State | undefined) => Step | undefined) | undefined =>
    rule === undefined
      ? undefined
      : (after) =>
          after === undefined
            ? { rule: `${rule} has nothing to choose`, term: print(state, focus) }
            : { rule, term: print(after, after.focus) };
  if (!isValue) {
    const redex = state.store.follow(focus);
    if (redex.kind !== "closure") return undefined;
    if (redex.code.kind === "empty") return () => ({ rule: "no case", term: print(state, focus) });
    const describe = reduct(REDUCTIONS[redex.code.kind]);
    // A step that keeps the state may only evaluate an argument early, or take up equations that waited.
    return (after) =>
      after?.isValue === true || after?.tasks?.head.kind === "supply" ? undefined : describe?.(after);
  }
  if (task?.kind === "evaluate" && task.isBody === true) return reduct("redbeta");
  if (task?.kind === "match" || task?.kind === "argument") {
    const sides = [task.pattern, task.kind === "match" ? task.argument : focus];
    const term = sides.map((side) => print(state, side)).join(" ≡ ");
    const isOfObjects = task.kind === "argument" && task.pattern.code.kind === "inject";
    return (after) => {
      if (after === undefined) return { rule: "no match", term };
      const isSettled = isOfObjects || (task.kind === "match" && after.isValue);
      return isSettled
        ? { rule: after.waiting === undefined ? "match" : "match, which waits", term }
        : undefined;
    };
  }
  if (task?.kind === "unify")
    return (after) => (after === undefined ? { rule: "no match", term: print(state, focus) } : undefined);
  return reduct(task && RETURNS[task.kind]);
}

export function traceOf(root: State, type: Type, isDeclared: (name: string) => boolean): Trace {
  const printer = new Printer(root.store, isDeclared);
  const print: Print = ({ store }, expression) => printer.inTrace(store, expression);

  function advance(state: State): Outcome<State>[] {
    const describe = describing(state, print);
    const next = step(state);
    if (next === "finished") {
      const term = new Printer(state.store, isDeclared).result(itemsOf(state.leaves).reverse(), type);
      return [{ shown: { rule: state.store.isSpoilt ? "unknown" : "result", term } }];
    }
    if (next !== undefined && !Array.isArray(next))
      return [{ shown: { rule: `unknown (${next.kind})`, term: print(state, state.focus) } }];
    if (next?.length === 0) return [{ shown: describe?.(undefined) }];
    return (next ?? [state]).map((after) => ({ state: after, shown: describe?.(after) }));
  }
  return traceFrom(print(root, root.focus), depthFirst(root, advance));
}
