// How `decide` does on false goals: locks, and chains of keys.
import { decide } from "../../src/script/decide.ts";
import { emptyScope } from "../../src/script/scope.ts";
import { chain, CHAINS, lock, LOCKS } from "../auto/refute/locks.ts";
import { inequivalentRows } from "../auto/refute/support.ts";
import { median, progress, secondsFor, startUp, table } from "./measure.ts";

const SEEDS = [900_000, 900_001, 900_002, 900_003, 900_004];

const row = table("Refutation", ["Pairs", "Number", "Refuted", "Start-ups each", "Longest context"]);

const decided = (judgement: string) => decide(judgement, emptyScope(), { extensions: true });

/** The time is the median, and a context's length is in characters. */
function tally(title: string, judgements: readonly string[]) {
  const lengths: number[] = [];
  const seconds = judgements.map((judgement, index) => {
    progress(`${title}: ${index} of ${judgements.length}`);
    return secondsFor(() => {
      const { verdict, context } = decided(judgement);
      if (verdict === "equivalent") throw new Error(`wrong: ${judgement}`);
      if (context !== undefined) lengths.push(context.length);
    });
  });
  row(title, judgements.length, lengths.length, median(seconds) / startUp(), Math.max(0, ...lengths));
}

tally(
  "`locks.jsonl`, the false ones",
  inequivalentRows("locks").map(({ judgement }) => judgement),
);
for (const [kind, shape] of Object.entries(LOCKS))
  tally(
    `Lock of depth 30: ${kind}`,
    SEEDS.map((seed) => lock(shape, 30, seed)),
  );
for (const kind of CHAINS)
  tally(
    `Chain of 50 keys: ${kind}`,
    SEEDS.map((seed) => chain(kind, 50, seed)),
  );
