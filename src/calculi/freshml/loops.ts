// A call diverges if, before it returns, the same call is made again: evaluation is deterministic, and commutes with
// permutations of atoms. One call is remembered at a time, for twice as long as the one before (Brent's method).
import type { Steps } from "../shared/claims.ts";
import { capturedValues, exposed, imageOf, unpermuted, type Outside, type Value } from "./values.ts";

/** The parts of values that may be compared before the first call, and then for each call. */
const [ADVANCE, PER_CALL] = [20_000, 4];

interface Call {
  readonly fn: Value & { kind: "closure" };
  readonly argument: Value;
  /** The frames that wait for its result. */
  readonly height: number;
}

export class LoopWatch {
  readonly #outside: Outside | undefined;
  #saved: Call | undefined;
  #calls = 0;
  #renewal = 1;
  #credit = ADVANCE;
  readonly #meter: Steps = {
    step: (amount = 1) => {
      this.#credit -= amount;
    },
  };

  constructor(outside: Outside | undefined) {
    this.#outside = outside;
  }

  /** The stack has been taken down to this many frames. */
  returnTo(height: number): void {
    if (this.#saved !== undefined && this.#saved.height > height) this.#saved = undefined;
  }

  repeats(fn: Call["fn"], argument: Value, height: number): boolean {
    const saved = this.#saved;
    this.#credit += PER_CALL;
    if (
      saved?.fn.code === fn.code &&
      this.#credit > 0 &&
      this.#areAlike([
        [saved.fn, fn],
        [saved.argument, argument],
      ])
    )
      return true;
    const isDue = ++this.#calls >= this.#renewal;
    if (isDue) this.#renewal *= 2;
    if (isDue || saved === undefined) this.#saved = { fn, argument, height };
    return false;
  }

  /** Whether one permutation takes each first value to the second. It gives up rather than go far into debt. */
  #areAlike(pending: (readonly [Value, Value])[]): boolean {
    const [forward, backward] = [new Map<number, number>(), new Set<number>()];
    const links = (left: number, right: number): boolean => {
      if (forward.has(left) || backward.has(right)) return forward.get(left) === right;
      forward.set(left, right);
      backward.add(right);
      return true;
    };
    const [meter, outside] = [this.#meter, this.#outside];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      meter.step();
      if (this.#credit < -PER_CALL * this.#calls) return false;
      const [left, right] = next.map((value) => shown(value, meter, outside)) as [Value, Value];
      const [one, other] = [unpermuted(left), unpermuted(right)];
      if (one.kind === "atom" && other.kind === "atom") {
        if (!links(one.name, other.name)) return false;
      } else if (one.kind === "data" && other.kind === "data" && one.tag === other.tag)
        pending.push([one.body, other.body]);
      else if ("first" in one && "first" in other && one.kind === other.kind)
        pending.push([one.second, other.second], [one.first, other.first]);
      else if (
        one.kind === "closure" &&
        other.kind === "closure" &&
        one.code === other.code &&
        one.self === other.self
      ) {
        const theirs = capturedValues(right, meter);
        for (const [index, value] of capturedValues(left, meter).entries())
          pending.push([value, theirs[index] as Value]);
      } else if (one.kind === "unknown" && one === other) {
        if (outside?.atomsIn(one).every((atom) => links(imageOf(left, atom), imageOf(right, atom))) !== true)
          return false;
      } else if (one.kind !== "unit" || other.kind !== "unit") return false;
    }
    return true;
  }
}

function shown(value: Value, meter: Steps, outside: Outside | undefined): Value {
  return outside === undefined ? exposed(value, meter) : outside.known(value);
}
