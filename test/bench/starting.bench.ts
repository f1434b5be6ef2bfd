// Short calls, as whole processes. Most of their time is that of starting.
import { median, run, scratchFile, secondsFor, table, timeNuproof } from "./measure.ts";

const RUNS = 21;

function filledTo(bytes: number, line: (index: number) => string): string {
  let text = "";
  for (let index = 0; Buffer.byteLength(text) < bytes; index++) text += `${line(index)}\n`;
  return text;
}

const theorem = (i: number) => `theorem t${i} : {a${i}} ⊢ (λx:ν. x) a${i} ≡ a${i} by beta`;
const documented = (i: number) =>
  `${"--| A line of the prose that explains the theorem below it.\n".repeat(8)}${theorem(i)}`;
const nuproof =
  (...args: string[]) =>
  () =>
    timeNuproof(args, 1);
const node = (code: string) => () => secondsFor(() => run(process.execPath, ["-e", code]));

const CALLS = {
  "Node with an empty worker thread": node('new worker_threads.Worker("", { eval: true })'),
  "`check`, 1 theorem": nuproof("check", scratchFile("one.nup", theorem(0))),
  "`check`, 20 kB of theorems with long comments": nuproof(
    "check",
    scratchFile("prose.nup", filledTo(20_000, documented)),
  ),
  "`check`, 20 kB of one-step theorems": nuproof(
    "check",
    scratchFile("dense.nup", filledTo(20_000, theorem)),
  ),
  "`decide`, a first-order pair": nuproof("decide", "νn. λx:ν. x = n ≈ λx:ν. false"),
  "`eval`": nuproof("eval", "(λx:ν. x = x) new"),
  "`lib garbage`": nuproof("lib", "garbage"),
  "`lib`, with the shape of a term": nuproof("lib", "if _ then M else M"),
};

const row = table("Starting", ["Call", "Milliseconds", "Start-ups"]);
for (const [name, call] of Object.entries(CALLS)) {
  // Each run is paired with a start-up of its own, since a machine's speed drifts.
  const pairs = Array.from({ length: RUNS }, () => [call(), node("0")()]);
  const [seconds, startUp] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  row(name, seconds * 1000, seconds / startUp);
}
