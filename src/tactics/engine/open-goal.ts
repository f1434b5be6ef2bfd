// What the engine knows of a goal, in any logic.
import { definitionOf } from "../../derive/definitions.ts";
import type { Inference } from "../../kernel/index.ts";
import type { Folding } from "../../syntax/printer.ts";

/** Each logic adds what its goals hand down. A class, so that immer shares goals without looking inside them. */
export abstract class OpenGoal<S extends Inference = Inference> {
  readonly judgement: S["conclusion"];
  /** Stands for this goal's proof in the steps above it, and becomes that proof at the end. */
  readonly hole: S;
  /** What `case` calls it. */
  readonly label: string | undefined;
  /** The definitions that are shown, and rewritten inside, as their bodies. */
  readonly unfolded: ReadonlySet<string>;

  constructor(hole: S, label: string | undefined, unfolded: ReadonlySet<string>) {
    this.judgement = hole.conclusion;
    this.hole = hole;
    this.label = label;
    this.unfolded = unfolded;
  }

  /** `folding`, less the definitions unfolded here. */
  folded(folding: Folding): Folding {
    return (term) => (this.unfolded.has(definitionOf(term)?.name ?? "") ? undefined : folding(term));
  }
}
