// Short calls, as whole processes. Most of their time is that of starting.
import { count } from "../../src/syntax/problem.ts";
import { median, run, scratchFile, secondsFor, table, timeNuproof } from "./measure.ts";

const RUNS = 61;

function filledTo(bytes: number, line: (index: number) => string): string {
  let text = "";
  for (let index = 0; Buffer.byteLength(text) < bytes; index++) text += `${line(index)}\n`;
  return text;
}

const theorem = (i: number) => `theorem t${i} : {a${i}} ⊢ (λx:ν. x) a${i} ≡ a${i} by beta`;
const PROSE = "--| A line of the prose that explains the theorem below it.";
const documented = (i: number) => `${PROSE}\n`.repeat(8) + theorem(i);
const nuproof =
  (...args: string[]) =>
  () =>
    timeNuproof(args, 1);
const node = (code: string) => () => secondsFor(() => run(process.execPath, ["-e", code]));

let scripts = 0;
function check(text: string, detail: string) {
  const theorems = count(text.match(/^theorem/gm)!.length, "one-step theorem");
  return [
    `\`check\`, ${theorems}${detail}`,
    nuproof("check", scratchFile(`${++scripts}.nup`, text)),
  ] as const;
}

const CALLS = {
  "Node with an empty worker thread": node('new worker_threads.Worker("", { eval: true })'),
  ...Object.fromEntries([
    check(theorem(0), ""),
    check(
      filledTo(20_000, (i) => (i === 0 ? theorem(0) : PROSE)),
      ", in 20 kB of comments",
    ),
    check(filledTo(20_000, documented), ", in 20 kB with their comments"),
    check(filledTo(20_000, theorem), ", in 20 kB"),
  ]),
  "`decide`, a first-order pair": nuproof("decide", "νn. λx:ν. x = n ≈ λx:ν. false"),
  "`eval`": nuproof("eval", "(λx:ν. x = x) new"),
  "`lib garbage`": nuproof("lib", "garbage"),
  "`lib`, with the shape of a term": nuproof("lib", "if _ then M else M"),
  "`lib`, with a goal": nuproof("lib", "x : o ⊢ ¬¬x ≈ x"),
};

const row = table("Starting", ["Call", "Milliseconds", "Start-ups"]);
for (const [name, call] of Object.entries(CALLS)) {
  // Each run is paired with a start-up of its own, since a machine's speed drifts.
  const pairs = Array.from({ length: RUNS }, () => [call(), node("0")()]);
  const [seconds, startUp] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  row(name, seconds * 1000, seconds / startUp);
}
