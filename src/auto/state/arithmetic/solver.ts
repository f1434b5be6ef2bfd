// Answers a run of questions, keeping what it knows of the facts that one shares with the last.
import { BOOL, type Atom, type Term } from "../../../kernel/index.ts";
import type { Budget } from "../../budget.ts";
import { Effort, TooHard } from "./effort.ts";
import type { Values } from "./inequalities.ts";
import { Knowledge } from "./knowledge.ts";
import type { Refutation } from "./lines.ts";
import type { Patience } from "./products.ts";
import { Search, UNKNOWN, type Finding } from "./search.ts";
import { atomOf, Vocabulary } from "./vocabulary.ts";

/** The effort allowed for taking in one fact, and for a search where there is no product. */
const EFFORT = { fact: 200_000, linear: 600_000 };

/** A search among products may never end. So there are several, of which some suit models and some refutations. */
const STAGES: readonly (Patience & { readonly effort: number })[] = [
  { products: 0, guesses: 4, effort: 4_000 },
  { products: 3, guesses: 0, effort: 12_000 },
  { products: 1, guesses: 12, effort: 16_000 },
  { products: 10, guesses: 6, effort: 40_000 },
];

export type Answer =
  | { readonly kind: "refuted"; readonly refutation: Refutation }
  | { readonly kind: "satisfied"; readonly model: ReadonlyMap<Atom, bigint | boolean> }
  | { readonly kind: "unknown" };

/** A fact that has been taken in. */
interface Level {
  readonly fact: Term;
  /** Of the knowledge, after it. */
  readonly mark: number;
  /** It was too large to take in. */
  readonly isSkipped: boolean;
  /** For the facts up to this one. */
  finding: Finding | undefined;
}

function isRefutation(finding: Finding | undefined): finding is Refutation {
  return finding?.kind === "absurd" || finding?.kind === "cases";
}

export class Solver {
  readonly #effort: Effort;
  readonly #knowledge: Knowledge;
  readonly #levels: Level[] = [];

  constructor(budget: Budget) {
    this.#effort = new Effort(budget);
    this.#knowledge = new Knowledge(new Vocabulary(this.#effort), this.#effort);
  }

  answer(facts: readonly Term[]): Answer {
    const levels = this.#levels;
    this.#effort.allow(EFFORT.fact);
    this.#effort.spend(16);
    let shared = 0;
    while (shared < levels.length && levels[shared]?.fact === facts[shared]) shared++;
    levels.length = shared;
    this.#rewind();
    while (levels.length < facts.length && !isRefutation(levels.at(-1)?.finding)) {
      // Most questions differ from the next only in their last fact, so a model of the others is a good start for both.
      if (levels.length === facts.length - 1 && levels.length === shared && isRefutation(this.#finding()))
        break;
      this.#take(facts[levels.length] as Term);
    }
    const finding = this.#finding();
    if (isRefutation(finding)) return { kind: "refuted", refutation: finding };
    if (finding.kind === "unknown" || levels.some((level) => level.isSkipped)) return { kind: "unknown" };
    return { kind: "satisfied", model: this.#model(finding.values) };
  }

  #rewind(): void {
    this.#knowledge.trail.undo(this.#levels.at(-1)?.mark ?? 0);
  }

  #attempt<T>(units: number, task: () => T): T | "too hard" {
    this.#effort.allow(units);
    try {
      return task();
    } catch (error) {
      if (!(error instanceof TooHard)) throw error;
      this.#rewind();
      return "too hard";
    }
  }

  #take(fact: Term): void {
    const result = this.#attempt(EFFORT.fact, () => this.#knowledge.addFact(fact, this.#levels.length));
    const isSkipped = result === "too hard";
    this.#levels.push({
      fact,
      mark: this.#knowledge.trail.mark,
      isSkipped,
      finding: isSkipped ? undefined : result,
    });
  }

  #finding(): Finding {
    const level = this.#levels.at(-1);
    if (level === undefined) return { kind: "model", values: new Map() };
    return (level.finding ??= this.#search());
  }

  #search(): Finding {
    const nearest = this.#levels.findLast(({ finding }) => finding?.kind === "model")?.finding;
    const start: Values = nearest?.kind === "model" ? nearest.values : new Map();
    const isLinear = this.#knowledge.products.size === 0;
    // The facts that are linear take their share of each stage.
    const share = 40 * this.#levels.length;
    for (const stage of isLinear ? [{ products: 0, guesses: 0, effort: EFFORT.linear }] : STAGES) {
      const finding = this.#attempt(stage.effort + share, () =>
        new Search(this.#knowledge).run(start, stage),
      );
      if (finding !== "too hard" && finding.kind !== "unknown") return finding;
    }
    return UNKNOWN;
  }

  #model(values: Values): Map<Atom, bigint | boolean> {
    const model = new Map<Atom, bigint | boolean>();
    for (const unknown of this.#knowledge.mentioned) {
      const [atom, value] = [atomOf(unknown), values.get(unknown) ?? 0n];
      if (atom !== undefined) model.set(atom, atom.type === BOOL ? value !== 0n : value);
    }
    return model;
  }
}
