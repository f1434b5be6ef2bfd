// How much `auto` settles at higher types: the labelled cases, and generated pairs that no test uses.
import { decide } from "../../src/script/decide.ts";
import { emptyScope } from "../../src/script/scope.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { mutatedPair, rewrittenPair, secretPair } from "../auto/pairs.ts";
import { cases } from "../scripts.ts";
import { note, progress, scratchFile, startUp, table, timeNuproof } from "./measure.ts";

const [FIRST_SEED, PAIRS, DEPTH] = [900_000, 500, 4];

const row = table("Higher order", ["Pairs", "Number", "Equivalent", "Inequivalent", "Unknown", "Settled"]);

/** `equivalent` is the label, where there is one. A verdict against it is an error, not a figure. */
function tally(title: string, pairs: { judgement: string; equivalent?: boolean }[], extensions = false) {
  const counts = { equivalent: 0, inequivalent: 0, unknown: 0 };
  for (const [index, { judgement, equivalent }] of pairs.entries()) {
    progress(`${title}: ${index} of ${pairs.length}`);
    const { verdict } = decide(judgement, emptyScope(), { extensions });
    if (verdict !== "unknown" && equivalent === (verdict === "inequivalent"))
      throw new Error(`wrong: ${judgement}`);
    counts[verdict]++;
  }
  row(
    title,
    pairs.length,
    ...Object.values(counts),
    `${(100 - (100 * counts.unknown) / pairs.length).toFixed(1)}%`,
  );
}

function generated(generate: typeof mutatedPair, equivalent?: boolean) {
  return Array.from({ length: PAIRS }, (_, index) => ({
    judgement: printJudgement({ ...generate(FIRST_SEED + index, DEPTH), relation: "equivalent" }),
    equivalent,
  }));
}

tally("`known.jsonl`, with the extension", cases("known"), true);
tally("`higher-order.jsonl`", cases("higher-order"));
tally("Generated: equal by rewriting", generated(rewrittenPair, true));
tally("Generated: with private names added", generated(secretPair, true));
tally("Generated: one small mutation apart", generated(mutatedPair));

const theorems = cases("higher-order").map(
  ({ judgement, equivalent }, index) =>
    `theorem t${index} : ${equivalent ? judgement : judgement.replace("≈", "≉")} by auto\n`,
);
const seconds = timeNuproof(["check", scratchFile("higher-order.nup", theorems.join(""))]);
note(`As one script, \`higher-order.jsonl\` takes ${(seconds / startUp()).toFixed(1)} start-ups (aim: 100).`);
