// Definition 3.1 passes private names as arguments too. So for `≡`, each local name that no result pairs needs a
// partner that behaves like it, or must itself behave like a name that the other side has never seen.
import { SIDES, type Side } from "../../derive/steps.ts";
import { failed, lateSplit, link, slot } from "./trail.ts";
import type { Failure, Hoist, Level, Plan, Slot } from "./trail.ts";

/** Backtracking over the names of one level. `solve` explores the level's body, and pairs what a guess forces. */
class Pairing {
  /** Set if a guess was ruled out in a way that may hold for only some values of an older parameter. */
  doubt: Hoist | undefined;
  /** Set if the search must stop, to split a variable further up. */
  interruption: Hoist | undefined;
  readonly #level: Level;
  readonly #made: Readonly<Record<Side, readonly Slot[]>>;
  readonly #solve: () => Plan | Failure;

  constructor(level: Level, made: Readonly<Record<Side, readonly Slot[]>>, solve: () => Plan | Failure) {
    this.#level = level;
    this.#made = made;
    this.#solve = solve;
  }

  /** Decides every name, or leaves the links as they were. Unless `thorough`, it keeps the first guess that fits. */
  complete(sofar: Plan, thorough: boolean): Plan | undefined {
    const side = SIDES.find((candidate) => this.#made[candidate].some(isUndecided));
    if (side === undefined) return sofar;
    const next = this.#made[side].find(isUndecided) as Slot;
    const mark = this.#level.links.length;
    let counted = false;
    for (const partner of [...this.#undecided(opposite(side)), undefined]) {
      const plan = this.#guess(side, next, partner);
      const whole = plan && this.complete(plan, thorough);
      if (whole !== undefined) return whole;
      this.#undo(mark);
      if (plan === undefined) continue;
      if (!thorough || (!counted && !this.hasEnoughPartners())) return undefined;
      counted = true;
    }
    return undefined;
  }

  /**
   * Whether the names that need a partner can each have their own, judging every pair alone. Without this, `k`
   * interchangeable names against `k + 1` would be tried in every order.
   */
  hasEnoughPartners(): boolean {
    return SIDES.every((side) => {
      const partners = this.#undecided(opposite(side));
      const owners = new Map<Slot, Slot>();
      const fits = (own: Slot, partner: Slot | undefined): boolean => {
        const mark = this.#level.links.length;
        const plan = this.#guess(side, own, partner);
        this.#undo(mark);
        return plan !== undefined;
      };
      const place = (own: Slot, seen: Set<Slot>): boolean => {
        const found =
          partners.find((partner) => !owners.has(partner) && fits(own, partner)) ??
          partners.find((partner) => {
            const owner = owners.get(partner);
            if (owner === undefined || seen.has(partner) || !fits(own, partner)) return false;
            return place(owner, seen.add(partner));
          });
        if (found !== undefined) owners.set(found, own);
        return found !== undefined;
      };
      return this.#undecided(side).every((own) => fits(own, undefined) || place(own, new Set()));
    });
  }

  #undecided(side: Side): Slot[] {
    return this.#made[side].filter(isUndecided);
  }

  #guess(side: Side, own: Slot, partner: Slot = slot(own.label)): Plan | undefined {
    if (this.interruption !== undefined) return undefined;
    const [left, right] = side === "left" ? [own, partner] : [partner, own];
    link({ left, right, level: this.#level });
    const outcome = this.#solve();
    if (!failed(outcome)) return outcome;
    if (outcome.kind === "hoist") this.interruption = outcome;
    else
      this.doubt ??=
        lateSplit(this.#level, outcome.path) ?? this.#level.links.find((pair) => pair.doubt)?.doubt;
    return undefined;
  }

  #undo(mark: number): void {
    for (const { left, right } of this.#level.links.splice(mark)) left.link = right.link = undefined;
  }
}

function isUndecided({ link: pair }: Slot): boolean {
  return pair === undefined;
}

function opposite(side: Side): Side {
  return side === "left" ? "right" : "left";
}

/** Makes every name of a level public. `forced` is the plan for its body under the pairs that results force. */
export function pairRemaining(
  level: Level,
  made: Readonly<Record<Side, readonly Slot[]>>,
  forced: Plan,
  solve: () => Plan | Failure,
): Plan | Failure {
  const pairing = new Pairing(level, made, solve);
  const plan =
    pairing.complete(forced, false) ??
    (pairing.hasEnoughPartners() ? pairing.complete(forced, true) : undefined);
  const { path } = level;
  return (
    plan ??
    pairing.interruption ??
    pairing.doubt ??
    path?.doubt ?? { kind: "clash", path, results: undefined }
  );
}
