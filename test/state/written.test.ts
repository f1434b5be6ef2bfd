// What `auto` finds about state is written out as tactics.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { Environment } from "../../src/script/environment.ts";
import { RecordingScope } from "../../src/script/scope.ts";
import { decideState } from "../../src/script/state/decide.ts";
import { afterAction } from "../editor/marks.ts";
import { suite } from "../harness.ts";
import { accepts, ROOT } from "../scripts.ts";

const test = suite("proofs about state, written out");

const ROWS: { id: string; judgement: string }[] = ["state", "state-more"].flatMap((file) =>
  readFileSync(join(ROOT, "test", "cases", `${file}.jsonl`), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line)),
);
const scriptOf = (text: string) =>
  decideState(text, new RecordingScope(new Environment(), [], {}), { script: true }).script ?? "";
const scriptOfRow = (id: string) => scriptOf(ROWS.find((row) => row.id === id)!.judgement);

const COUNTERS = "let c = ref 0 in λ(). c := !c + 1; !c ≈ let c = ref 0 in λ(). c := !c - 1; -!c";
const LOOP = "n : int ⊢ let rec f k = if k ≤ 0 then 0 else f (k - 1) in f n ≈ 0";

test("a script states the guesses, and leaves nothing to a search", async () => {
  const scripts = [
    ...[COUNTERS, LOOP].map(scriptOf),
    ...[
      "hour-counter-carry",
      "once-flag-or-overwrite",
      "cancelled-stays-cancelled",
      "listener-slot",
      "count-up-or-down",
    ].map(scriptOfRow),
  ];
  for (const script of scripts) {
    assert.match(script, /\nproof\n {2}(?:invariant|induction)/);
    assert.not.match(script, "auto");
    await accepts(script);
  }
  assert.match(scripts[0], /invariant .*!c'/);
  assert.match(scripts[1], /induction left .*measure/);
});

test("a guess that the tactics cannot replay is kept as a comment", async () => {
  const script = scriptOfRow("abort-now-or-deferred");
  assert.match(script, /\n-- invariant .*doomed.*\n(?:--.*\n)*by auto\n$/);
  await accepts(script);
});

test("the code action replaces `auto` wherever it stands, and keeps the comments", async () => {
  for (const [claim, proof, wanted] of [
    [COUNTERS, "by -- why\n  ‸auto", /-- why[^]*invariant/],
    [COUNTERS, "\nproof\n  run -- why\n  ‸auto\nqed", /-- why\n {2}invariant/],
    [COUNTERS, "\nproof\n  invariant !c + !c' = 0\n  ‸auto\nqed", /= 0\n {2}follow\n/],
    [`b : o, ${LOOP}`, "\nproof\n  cases b\n  all {- why -} ‸auto\nqed", /why[^]*induction/],
    ["f : unit → unit ⊢ f () ≉ ()", "by ‸auto", /by context/],
  ] as const) {
    const script = await afterAction(`calculus state\ntheorem t : ${claim} ${proof}`);
    assert.match(script ?? "", wanted, `${proof} gave ${script}`);
    assert.not.match(script!, "auto");
    await accepts(script!);
  }
});

test.run();
