// Running a term of `calculus state` on the kernel's machine, for `eval` and the REPL.
import { writtenTypeOf } from "../../derive/definitions.ts";
import { substituteAll } from "../../derive/terms.ts";
import { readTerm } from "../../elaborate/read.ts";
import { withState } from "../../elaborate/scope.ts";
import { atomSet, isValue, LimitExceeded, LIMITS, variable } from "../../kernel/index.ts";
import type { Atom, Context, Limit, Name, Term, Variable } from "../../kernel/index.ts";
import { machineOver, type Machine } from "../../kernel/state/index.ts";
import { Naming } from "../../syntax/naming.ts";
import { printTerm, printType, type Folding } from "../../syntax/printer.ts";
import { count, fail } from "../../syntax/problem.ts";
import type { Evaluation, Scope, Trace } from "../calculus.ts";
import { definitionsIn, foldingIn } from "../definitions.ts";
import { nextReduction } from "./reductions.ts";

/** Cells, each with what it holds. */
export type Store = readonly { readonly cell: string; readonly contents: string }[];

export interface StateEvaluation extends Evaluation {
  /** False if the run reaches `⊥`, which is then given as the value. */
  readonly ends: boolean;
  /** The cells that the value can reach, or the nearest of them if they are very many. */
  readonly store: Store;
  readonly storeComplete: boolean;
}

export interface StateTrace extends Trace {
  readonly steps: readonly (Trace["steps"][number] & { readonly store: Store })[];
}

const MOST_CELLS = 100;
/** A trace stops after this many steps, or once it has shown this many nodes of terms and stores. */
const [MOST_STEPS, MOST_NODES] = [10_000, 1_000_000];

const MAY_NOT_END = "It may never end. `--trace` shows its first steps.";
const RUN_LIMITS: Partial<Record<Limit, readonly [message: string, advice: string]>> = {
  evaluation: ["the run takes more steps than the limit allows", MAY_NOT_END],
  work: ["the run takes more steps than the limit allows", MAY_NOT_END],
  names: [`the run makes more than ${count(LIMITS.names, "cell or name", "cells and names")}`, MAY_NOT_END],
  bits: [
    `the run makes an integer of more than ${count(LIMITS.bits, "binary digit")}`,
    "Use smaller numbers.",
  ],
  depth: [
    `the result is nested more than ${count(LIMITS.depth, "level")} deep, where each element of a list takes two`,
    "Ask for something smaller, such as its length.",
  ],
};

function withinLimits<T>(text: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    const [message, advice = ""] =
      (error instanceof LimitExceeded ? RUN_LIMITS[error.limit] : undefined) ?? [];
    if (message === undefined) throw error;
    return fail("limit", message, { start: 0, end: text.length }, advice);
  }
}

function readProgram(text: string, scope: Scope): { context: Context; program: Term } {
  const { context, term: program } = readTerm(text, withState(definitionsIn(scope)));
  const [free] = program.variables.toArray();
  if (free === undefined) return { context, program };
  return fail(
    "not-closed",
    `only a closed term can be evaluated, and \`${free.label}\` is free`,
    { start: 0, end: text.length },
    `Bind it with \`let ${free.label} = … in\`. Only names may be left free, as in \`{a} ⊢ a = a\`.`,
  );
}

function isName(atom: Atom): atom is Name {
  return atom.kind === "name";
}

function cellsOf({ made }: Machine): Variable[] {
  return made.filter((atom): atom is Variable => !isName(atom));
}

/** Shows the terms of one run, with its cells numbered in the order they were made. */
class Display {
  readonly #cells = new Map<Atom, Variable>();
  readonly #naming: Naming;
  readonly #folding: Folding | undefined;

  constructor(machine: Machine, context: Context, shown: ReadonlySet<Atom>, folding?: Folding) {
    for (const [index, cell] of cellsOf(machine).entries())
      if (shown.has(cell)) this.#cells.set(cell, variable(`cell${index + 1}`, cell.type));
    const names = context.names.union(atomSet(machine.made.filter(isName)));
    this.#naming = new Naming({ names, variables: atomSet(this.#cells.values()) });
    this.#folding = folding;
  }

  label(atom: Atom): string {
    return this.#naming.labelOf(this.#cells.get(atom) ?? atom);
  }

  term(term: Term): string {
    const cells = new Map(term.variables.toArray().map((cell) => [cell, this.#cells.get(cell) ?? cell]));
    return printTerm(substituteAll(term, cells), { naming: this.#naming, folding: this.#folding });
  }

  store(cells: readonly (readonly [Atom, Term])[]): Store {
    return cells.map(([cell, contents]) => ({ cell: this.label(cell), contents: this.term(contents) }));
  }
}

export function evaluateState(text: string, scope: Scope): StateEvaluation {
  const { context, program } = readProgram(text, scope);
  const machine = machineOver(context, program);
  return withinLimits(text, () => {
    const stop = machine.run(LIMITS.evaluation);
    if (stop !== "value" && stop !== "diverges") throw new LimitExceeded("evaluation");
    const value = stop === "value" ? machine.term : undefined;
    const reached = new Set(value?.variables.toArray());
    const cells: (readonly [Atom, Term])[] = [];
    for (const cell of reached) {
      if (cells.length === MOST_CELLS) break;
      const contents = machine.contentsOf(cell);
      cells.push([cell, contents]);
      for (const further of contents.variables.toArray()) reached.add(further);
    }
    const display = new Display(machine, context, reached);
    return {
      type: printType(program.type),
      names: machine.made.filter(isName).map((n) => display.label(n)),
      value: value === undefined ? "⊥" : display.term(value),
      ends: value !== undefined,
      store: display.store(cells),
      storeComplete: cells.length === reached.size,
    };
  });
}

export function typeOfState(text: string, scope: Scope): string {
  return printType(writtenTypeOf(readTerm(text, withState(definitionsIn(scope))).term), foldingIn(scope));
}

interface Moment {
  readonly rule: string;
  readonly made: Atom | undefined;
  readonly term: Term;
  readonly cells: readonly (readonly [Atom, Term])[];
}

/** Adds each step of a run to `moments`, and says whether that was all of them. */
function follow(machine: Machine, moments: Moment[]): boolean {
  for (let [term, nodes] = [machine.term, 0]; !isValue(term);) {
    const [{ rule, length }, steps, made] = [nextReduction(term), machine.steps, machine.made.length];
    machine.run(steps + length);
    if (machine.steps === steps) return true;
    term = machine.term;
    const cells = cellsOf(machine).map((cell) => [cell, machine.contentsOf(cell)] as const);
    nodes += cells.reduce((sum, [, { size }]) => sum + 1 + size, term.size);
    if (moments.length === MOST_STEPS || nodes > MOST_NODES) return false;
    moments.push({ rule, made: machine.made[made], term, cells });
  }
  return true;
}

/** The small steps of a closed term, each with the store after it. */
export function traceState(text: string, scope: Scope): StateTrace {
  const { context, program } = readProgram(text, scope);
  const machine = machineOver(context, program);
  const moments: Moment[] = [];
  let complete = false;
  try {
    complete = follow(machine, moments);
  } catch (error) {
    // The steps up to a term or an integer that is too large are still worth showing.
    if (!(error instanceof LimitExceeded) || error.limit === "work") throw error;
  }
  const display = new Display(machine, context, new Set(machine.made), foldingIn(scope));
  const steps = moments.map(({ rule, made, term, cells }) => ({
    rule,
    ...(made && { made: display.label(made) }),
    term: display.term(term),
    store: display.store(cells),
  }));
  return { start: display.term(program), steps, complete };
}
