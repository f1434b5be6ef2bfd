// How much `decide` settles at higher types: the labelled cases, and generated pairs that no test uses.
import type { Type } from "../../src/kernel/index.ts";
import { decide } from "../../src/script/decide.ts";
import { emptyScope } from "../../src/script/scope.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { censusPairs, NAME_FREE_TYPES, PLAIN_TYPES, PRODUCT_TYPES } from "../auto/census.ts";
import { reordered, RUNS, SYMMETRIES } from "../auto/large.ts";
import { mutatedPair, rewrittenPair, secretPair } from "../auto/pairs.ts";
import { cases } from "../scripts.ts";
import { progress, secondsFor, startUp, table } from "./measure.ts";

const [FIRST_SEED, PAIRS, DEPTH, PAIRS_OF_A_TYPE] = [900_000, 500, 4, 70];

const row = table("Higher order", [
  ...["Pairs", "Number", "Equivalent", "Inequivalent", "Unknown"],
  ...["Beyond the paper", "Start-ups for all"],
]);

/** `equivalent` is the label, where there is one. A verdict against it is an error, not a figure. */
function tally(title: string, pairs: { judgement: string; equivalent?: boolean | null }[]) {
  const counts = { equivalent: 0, inequivalent: 0, unknown: 0, extended: 0 };
  const seconds = secondsFor(() => {
    for (const [index, { judgement, equivalent }] of pairs.entries()) {
      progress(`${title}: ${index} of ${pairs.length}`);
      const { verdict, extensions } = decide(judgement, emptyScope(), { extensions: true });
      if (verdict !== "unknown" && equivalent === (verdict === "inequivalent"))
        throw new Error(`wrong: ${judgement}`);
      counts[verdict]++;
      if (extensions.includes("predicated")) counts.extended++;
    }
  });
  row(title, pairs.length, ...Object.values(counts), seconds / startUp());
}

function drawn(types: readonly Type[]) {
  return types
    .flatMap((type, index) => censusPairs(type, FIRST_SEED + index, PAIRS_OF_A_TYPE))
    .map((pair) => ({ judgement: printJudgement(pair) }));
}

function generated(generate: typeof mutatedPair, equivalent?: boolean) {
  return Array.from({ length: PAIRS }, (_, index) => ({
    judgement: printJudgement({ ...generate(FIRST_SEED + index, DEPTH), relation: "equivalent" }),
    equivalent,
  }));
}

const holding = (judgement: string) => ({ judgement, equivalent: true });

// The census comes first, so that its time includes warming up.
for (const file of ["census", "known", "higher-order", "locks"]) tally(`\`${file}.jsonl\``, cases(file));
tally("Drawn independently", drawn(PLAIN_TYPES));
tally("Drawn independently, with products", drawn(PRODUCT_TYPES));
tally("Drawn independently, at types without `ν`", drawn(NAME_FREE_TYPES));
tally("Equal by rewriting", generated(rewrittenPair, true));
tally("Equal, with private names added", generated(secretPair, true));
tally("One small mutation apart", generated(mutatedPair));
tally(
  "200 reordered calls",
  Object.values(RUNS).map((side) => holding(reordered(side, 200, FIRST_SEED))),
);
tally(
  "A symmetry of 100 names",
  Object.values(SYMMETRIES).map((state) => holding(state(100))),
);
