// How the time of a proof about state grows with the size of the object.
import { settleState } from "../../src/auto/state/settle.ts";
import { checkState } from "../../src/kernel/state/index.ts";
import { readStatement } from "../state/reading.ts";
import { secondsFor, startUp, table } from "./measure.ts";

const each = (size: number, text: (index: number) => string) =>
  Array.from({ length: size }, (_, index) => text(index));
const object = (cells: readonly string[], methods: readonly string[]) =>
  `${cells.join(" ")} (${methods.join(", ")})`;

/** Each gives one side. The other keeps the opposite of what this one does. */
const FAMILIES: Record<string, (size: number, isOpposite: boolean) => string> = {
  "Methods on one counter": (size, isOpposite) =>
    object(
      ["let c = ref 0 in"],
      each(size, (i) => (isOpposite ? `λ(). c := !c - ${i + 1}; -!c` : `λ(). c := !c + ${i + 1}; !c`)),
    ),
  "Counters, with a method each": (size, isOpposite) =>
    object(
      each(size, (i) => `let c${i} = ref 0 in`),
      each(size, (i) =>
        isOpposite ? `λx. c${i} := !c${i} - x; -!c${i}` : `λx. c${i} := !c${i} + x; !c${i}`,
      ),
    ),
  "Flags, with a method each": (size, isOpposite) =>
    object(
      each(size, (i) => `let c${i} = ref ${isOpposite} in`),
      each(size, (i) => `λ(). c${i} := ¬!c${i}; ${isOpposite ? "¬" : ""}!c${i}`),
    ),
};

function startUpsFor(judgement: string): number {
  const prove = () => {
    const outcome = settleState(readStatement(judgement));
    if (outcome.kind !== "proved") throw new Error(`${outcome.kind}: ${judgement}`);
    checkState(outcome.proof);
  };
  prove();
  return secondsFor(prove) / startUp();
}

const row = table("Larger objects", ["Object", "Start-ups, with 2", "Start-ups, with 20", "Ratio"]);
for (const [name, side] of Object.entries(FAMILIES)) {
  const [small, large] = [2, 20].map((size) => startUpsFor(`${side(size, false)} ≈ ${side(size, true)}`));
  row(name, small, large, large / small);
}
