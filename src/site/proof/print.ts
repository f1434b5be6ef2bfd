// A proof of any logic, with its judgements printed.
import type { Theorem } from "../../kernel/index.ts";
import type { Inspection, Lemma } from "../../script/lemma.ts";
import { abridgedTerm } from "./abridge.ts";
import type { Citation, PrintedProof, TextRow } from "./format.ts";
import { numberedSteps, numberedStops } from "./outline.ts";
import type { Stop } from "./stops.ts";

/** Past these, printing a derivation would hold up the whole site, and its page would be slow to load. */
const [MOST_STEPS, MOST_CHARACTERS] = [5_000, 2_000_000];
const CONTEXT_NODES = 3_000;

type Derivation = Pick<PrintedProof, "rules" | "meanings" | "steps" | "lemmas" | "contexts">;

class Lines {
  readonly #indices = new Map<string, number>();
  characters = 0;

  add(text: string): TextRow {
    return text.split("\n").map((line) => {
      if (!this.#indices.has(line)) {
        this.#indices.set(line, this.#indices.size);
        this.characters += line.length;
      }
      return this.#indices.get(line) as number;
    });
  }

  all(): string[] {
    return [...this.#indices.keys()];
  }
}

function nothing(): Derivation {
  return { rules: [], meanings: [], steps: [], lemmas: {}, contexts: {} };
}

/** A derivation that is too large is left out. */
export function printProof(
  { logic, folding }: Lemma,
  { derivation, theory }: Inspection,
  stops: readonly Stop[],
  cite: (theorem: Theorem) => Citation | undefined,
): PrintedProof {
  const lines = new Lines();
  const goals = numberedStops(stops, (goal) => ({
    text: lines.add(logic.show(goal, theory)),
    label: goal.label,
  }));
  const brief = { ...goals, ...nothing(), lines: lines.all() };
  const steps = numberedSteps(derivation);
  if (steps.length > MOST_STEPS) return brief;
  const data = nothing();
  for (const [index, { step, premises }] of steps.entries()) {
    if (!data.rules.includes(step.rule)) data.rules.push(step.rule);
    const conclusion = lines.add(logic.show(logic.goalFor(step.conclusion), theory));
    if (lines.characters > MOST_CHARACTERS) return brief;
    data.steps.push([data.rules.indexOf(step.rule), conclusion, ...premises]);
    const [theorem, context] = [logic.citedBy(step), logic.contextOf(step)];
    const cited = theorem && cite(theorem);
    if (cited !== undefined) data.lemmas[index] = cited;
    if (context !== undefined) data.contexts[index] = abridgedTerm(context, CONTEXT_NODES, { folding });
  }
  const meanings = data.rules.map((rule) => logic.meaningOf(rule) ?? "");
  return { ...brief, ...data, meanings, lines: lines.all() };
}
