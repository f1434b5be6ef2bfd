// The steps of a run, with the frames of the machine put back around the expression.
import type { Scope, Trace } from "../../script/calculus.ts";
import type { Steps } from "../shared/claims.ts";
import { composed, IDENTITY, type Renaming } from "../shared/renaming.ts";
import { IN_A_TRACE, traceFrom, type Step } from "../shared/tracing.ts";
import { namesOfBodies } from "../shared/typing.ts";
import { DEFINITIONS } from "./elaborate.ts";
import { boundIn, expression, partOf, type Expression } from "./expressions.ts";
import { atomsAfter, atomSlots, firstAtoms, holeOf, Machine, strictParts, type Frame } from "./machine.ts";
import { ResultPrinter } from "./printer.ts";
import { closed, type Folding } from "./results.ts";
import { CONSTRUCTORS } from "./types.ts";
import { permuted, type Environment, type Value } from "./values.ts";

const RULES: Partial<Record<Expression["kind"], string>> = {
  swap: "swap",
  if: "if",
  apply: "call",
  let: "let",
  split: "pair",
  unbind: "unbind",
  match: "match",
};

/** The name of the machine's next step, unless that only moves between an expression and its frames. */
function nextRule({ value, code, stack }: Machine): string | undefined {
  if (value === undefined) {
    if (code.kind === "defined") return partOf(code, 0).kind === "fun" ? undefined : "definition";
    return code.kind === "fresh" ? "fresh" : undefined;
  }
  const frame = stack.at(-1);
  if (frame === undefined || !("code" in frame) || holeOf(frame) + 1 < strictParts(frame.code))
    return undefined;
  return RULES[frame.code.kind];
}

/** A renaming that waits on the stack acts on all that is above it, as the paper's swap would have. */
function wholeTerm(machine: Machine, folding: Folding, budget: Steps): Expression {
  let renaming = IDENTITY;
  const ofValue = (value: Value): Expression => closed(permuted(renaming, value, budget), budget, folding);
  const ofCode = (code: Expression, depth: number, environment: Environment): Expression =>
    closed({ kind: "code", code, depth, environment, renaming }, budget, folding);
  const around = machine.stack.flatMap((frame: Frame | Renaming) => {
    if (!("code" in frame)) {
      renaming = composed(renaming, frame);
      return [];
    }
    const { code, environment } = frame;
    const hole = holeOf(frame);
    const parts = code.parts.map((part, index) => {
      const value = [frame.first, frame.second][index];
      if (value !== undefined) return ofValue(value);
      return index === hole ? part : ofCode(part, boundIn(code, index), environment);
    });
    return [(inner: Expression): Expression => ({ ...code, parts: parts.with(hole, inner) })];
  });
  const { value, code, environment } = machine;
  const focus = value === undefined ? ofCode(code, 0, environment) : ofValue(value);
  return around.reduceRight((inner, plug) => plug(inner), focus);
}

/** `atoms` are the identifiers in braces. */
export function traceOf(program: Expression, atoms: readonly string[], scope: Scope, budget: Steps): Trace {
  const folding = namesOfBodies(scope, DEFINITIONS, new Set(atoms));
  const generated: string[] = [];
  const printer = new ResultPrinter(
    { value: expression("unit"), given: atoms.length, generated },
    atoms,
    new Set([...scope.names(CONSTRUCTORS), ...folding.values()]),
  );
  const machine = new Machine(budget, atomsAfter(atoms.length, generated));
  machine.code = program;
  machine.environment = atomSlots(firstAtoms(atoms.length));
  const print = (): string => printer.print(wholeTerm(machine, folding, budget), IN_A_TRACE);

  function* steps(): Iterable<Step> {
    for (let isRunning = true; isRunning;) {
      const [rule, before] = [nextRule(machine), generated.length];
      isRunning = machine.step();
      if (rule === undefined) continue;
      const made = generated.length > before && { made: printer.atom(atoms.length + generated.length) };
      yield { rule, ...made, term: print() };
    }
  }
  return traceFrom(print(), steps());
}
