// How `settleState` does on false claims about state: small mistakes, and attacks that need many calls.
import { settleState } from "../../src/auto/state/settle.ts";
import { checkState, type Statement } from "../../src/kernel/state/index.ts";
import { allMutants, isNoticed } from "../state/mutants.ts";
import { readStatement } from "../state/reading.ts";
import { DEEP_ATTACKS } from "../state/refute-families.ts";
import { median, progress, secondsFor, startUp, table } from "./measure.ts";

function settled(goal: Statement): { kind: string; startUps: number } {
  let kind = "";
  const seconds = secondsFor(() => {
    const outcome = settleState(goal);
    if (outcome.kind !== "unknown") checkState(outcome.proof);
    kind = outcome.kind;
  });
  return { kind, startUps: seconds / startUp() };
}

const mutants = allMutants();
const results = mutants.flatMap(({ id, goal }) => {
  progress(id);
  return isNoticed(goal) ? [settled(goal)] : [];
});
const count = (wanted: string) => results.filter(({ kind }) => kind === wanted).length;
table("Mutants with state", ["Mutants", "Noticed", "Of those, refuted", "Proved", "Median start-ups"])(
  mutants.length,
  results.length,
  count("refuted"),
  count("proved"),
  median(results.map(({ startUps }) => startUps)),
);

const SIZES = [10, 100, 1000];
const row = table("Attacks of many calls", ["Attack", ...SIZES.map((size) => `${size} calls`)]);
for (const [family, judgement] of Object.entries(DEEP_ATTACKS))
  row(
    family,
    ...SIZES.map((size) => {
      progress(`${family}: ${size}`);
      const { kind, startUps } = settled(readStatement(judgement(size)));
      return kind === "refuted" ? startUps : kind;
    }),
  );
