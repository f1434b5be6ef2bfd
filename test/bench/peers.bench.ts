// `settleState` on a folder of the peers' `.bils` files, beside their own results: `BILS=<folder> npm run bench -- peers`.
// A file's label is the name of its folder, `equiv` or `inequiv`. The peers' results are read from peers.tsv there.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { settleState, type SettledState } from "../../src/auto/state/settle.ts";
import { checkState } from "../../src/kernel/state/index.ts";
import { readStatement } from "../state/reading.ts";
import { bilsFilesIn, judgementOfBils, type PeerFile } from "./bils.ts";
import { figure, note, progress, secondsFor, startUp, table } from "./measure.ts";

const PEERS = {
  hobbit_without: "Hobbit, with no hints",
  pdnf: "Hobbit-PDNF",
  hobbit_with_hints: "Hobbit, with its hints",
};

interface Result {
  readonly file: string;
  readonly verdict: SettledState["kind"] | "unread";
  readonly startUps: number;
  /** What the file is: the kernel's word outweighs the folder's. */
  readonly isEquivalent: boolean;
  readonly peers: Readonly<Record<string, string>>;
}

function peersIn(folder: string): Map<string, Record<string, string>> {
  const path = join(folder, "peers.tsv");
  const [columns, ...rows] = (existsSync(path) ? readFileSync(path, "utf8") : "")
    .split("\n")
    .map((line) => line.split("\t"));
  return new Map(
    rows.map((row) => [row[0], Object.fromEntries(columns.map((column, at) => [column, row[at]]))]),
  );
}

/** The time includes reading the file, and the kernel's check. */
function settled({ file, source }: PeerFile, peers: Result["peers"] = {}): Result {
  progress(file);
  let verdict = "unread" as Result["verdict"];
  const seconds = secondsFor(() => {
    let goal;
    try {
      goal = readStatement(judgementOfBils(source));
    } catch (error) {
      note(`${file} cannot be read: ${(error as Error).message}`);
      return;
    }
    const outcome = settleState(goal);
    if (outcome.kind !== "unknown") checkState(outcome.proof);
    verdict = outcome.kind;
  });
  const isLabelledEquivalent = !/(^|\/)inequiv\//.test(file);
  const isEquivalent = verdict === "proved" || (verdict !== "refuted" && isLabelledEquivalent);
  if (isEquivalent !== isLabelledEquivalent) note(`${file} is ${verdict}, against its label.`);
  return { file, verdict, startUps: seconds / startUp(), isEquivalent, peers };
}

function report(results: readonly Result[]): void {
  const isSettled = ({ verdict }: Result) => verdict === "proved" || verdict === "refuted";
  const byHobbit = results.filter(({ peers }) => peers.hobbit_with_hints === "yes");
  const total = (time: (result: Result) => number) => byHobbit.reduce((sum, result) => sum + time(result), 0);
  const open = results.filter((result) => !isSettled(result));
  for (const { file, verdict, startUps } of open)
    note(`${file} is ${verdict} after ${figure(startUps)} start-ups.`);
  const row = table("The peers' programs", [
    "Tool",
    "Equivalences",
    "Inequivalences",
    "Start-ups for Hobbit's files",
  ]);
  const tally = (tool: string, counts: (result: Result) => boolean, time: number | string = "") =>
    row(
      tool,
      ...[true, false].map(
        (kind) => results.filter((result) => result.isEquivalent === kind && counts(result)).length,
      ),
      time,
    );
  tally("(all files)", () => true);
  for (const [column, tool] of Object.entries(PEERS)) {
    const time = column === "hobbit_with_hints" ? total(({ peers }) => Number(peers.hobbit_start_ups)) : "";
    tally(tool, ({ peers }) => peers[column] === "yes", time);
  }
  tally(
    "nuproof",
    isSettled,
    total(({ startUps }) => startUps),
  );
}

const folder = process.argv[2] ?? process.env.BILS;
if (folder === undefined)
  note("The comparison with the peers is left out. Set BILS to a folder of their programs.");
else {
  const peers = peersIn(folder);
  report(bilsFilesIn(folder).map((file) => settled(file, peers.get(file.file))));
}
