// The steps of a search: each call, and each transition of Figure 3 that adds an unknown or a constraint.
import type { Trace } from "../../script/calculus.ts";
import { itemsOf, nth } from "../shared/list.ts";
import { AS_DECLARED, Labels, render, type Piece } from "../shared/text.ts";
import { depthFirst, IN_A_TRACE, traceFrom, type Outcome, type Step } from "../shared/tracing.ts";
import type { Context } from "./answers.ts";
import { transition, type Configuration } from "./machine.ts";
import { termPiece } from "./print.ts";
import { isSatisfiable } from "./satisfy.ts";
import type { Store } from "./store.ts";
import type { Compound, Lambda, Term, Variable } from "./terms.ts";
import { briefType } from "./types.ts";

/** Shows a step, given a configuration that follows it, or nothing if it fails. */
type Describe = (after: Configuration | undefined) => Step | undefined;

class Describer {
  readonly #labels: Labels;
  readonly #chosen: Map<Variable, string>;

  constructor({ labels }: Context, isDeclared: (name: string) => boolean) {
    this.#chosen = new Map(labels);
    this.#labels = new Labels(labels.values(), isDeclared);
  }

  next(state: Configuration): Describe | undefined {
    const { code, stack, store } = state;
    if (code?.kind === "fresh")
      return () => {
        const made = this.#label(state.value as Variable);
        return { rule: "I6", made, term: made };
      };
    if (code?.kind === "∃")
      return (after) => {
        const { label, type } = code.binder;
        const unknown = after && this.#label(after.environment?.value as Variable, label);
        return { rule: after ? "I5" : "I5 fails", term: `∃${unknown ?? label}:${briefType(type)}` };
      };
    if (code !== undefined || stack === undefined) return undefined;
    const values = [...itemsOf(stack.values).reverse(), state.value];
    const { operator, operands } = stack.code;
    if (values.length < operands.length) return undefined;
    const first = store.look(nth(values, 0));
    if (operator.kind === "apply") {
      const { self, source } = (first as Compound).tag as Lambda;
      const name = self?.label ?? source();
      const term = this.#print(store, name.includes(" ") ? `(${name}) ` : `${name} `, {
        argument: state.value,
      });
      return () => ({ rule: "P5", term });
    }
    if (operator.kind === "=" || operator.kind === "#") {
      const term = this.#print(store, first, ` ${operator.kind} `, state.value);
      return (after) => ({ rule: after ? "I4" : "I4 fails", term });
    }
    if (first.kind === "compound" || (operator.kind !== "case" && operator.kind !== "project"))
      return undefined;
    const [rule, unknown] = [operator.kind === "case" ? "I3" : "I2", this.#label(first)];
    return (after) =>
      after
        ? { rule, term: this.#print(after.store, `${unknown} = `, first) }
        : { rule: `${rule} fails`, term: unknown };
  }

  #label(variable: Variable, wish = "_"): string {
    const label =
      this.#chosen.get(variable) ??
      this.#labels.take(wish !== "_" ? wish : variable.shape.sort === undefined ? "t" : "a");
    this.#chosen.set(variable, label);
    return label;
  }

  #print(store: Store, ...parts: readonly (string | Term | { argument: Term })[]): string {
    const show = (variable: Variable): Compound | string => {
      const found = store.look(variable);
      if (found.kind === "compound") return found;
      return this.#label(found.shape.sort === undefined ? found : store.oldest(found));
    };
    const pieces = parts.map((part): Piece => {
      if (typeof part === "string") return part;
      return "argument" in part ? termPiece(part.argument, show, AS_DECLARED, true) : termPiece(part, show);
    });
    return render(() => pieces, IN_A_TRACE);
  }
}

/** `answers` prints what a finished configuration amounts to. */
export function traceOf(
  start: string,
  root: Configuration,
  context: Context,
  isDeclared: (name: string) => boolean,
  answers: (store: Store, value: Term) => readonly string[],
): Trace {
  const describer = new Describer(context, isDeclared);

  function advance(state: Configuration): Outcome<Configuration>[] {
    const describe = describer.next(state);
    const next = transition(state);
    if (next === "finished")
      return [{ shown: { rule: "answer", term: answers(state.store, state.value).join(" ∨ ") } }];
    // As (I4) has it, a constraint fails at once if it leaves no solution.
    const following = (next ?? [state]).filter(({ store }) => isSatisfiable(store));
    if (following.length === 0) return [{ shown: describe?.(undefined) }];
    return following.map((after) => ({ state: after, shown: describe?.(after) }));
  }
  return traceFrom(start, depthFirst(root, advance));
}
