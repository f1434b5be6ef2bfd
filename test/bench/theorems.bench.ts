// Files of one-step theorems, as whole processes.
import { figure, isInstalled, memoryOfNuproof, note, scratchFile, startUp, table } from "./measure.ts";
import { timeCommand, timeNuproof } from "./measure.ts";

function lines(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
}

function measure(count: number, runs: number) {
  const theorem = (i: number) => `theorem t${i} : {a${i}} ⊢ (λx:ν. x) a${i} ≡ a${i} by beta`;
  const command = ["check", scratchFile(`theorems${count}.nup`, lines(count, theorem))];
  return { seconds: timeNuproof(command, runs), memory: memoryOfNuproof(command) };
}

const row = table("Files of one-step theorems", ["Work", "Seconds", "MB", "Ratio"]);
const many = measure(10_000, 5);
row("10,000 theorems", many.seconds, many.memory, `${figure(many.seconds / startUp())} start-ups`);
const most = measure(100_000, 3);
const growth = `${figure(most.seconds / many.seconds)} times the time, ${figure(most.memory / many.memory)} times the memory`;
row("100,000 theorems", most.seconds, most.memory, growth);

if (isInstalled("coqc")) {
  const lemma = (i: number) =>
    `Lemma t${i} : forall a${i} : nat, (fun x : nat => x) a${i} = a${i}. Proof. reflexivity. Qed.`;
  const seconds = timeCommand("coqc", [scratchFile("lemmas.v", lines(10_000, lemma))], 3);
  row("`coqc`, 10,000 lemmas", seconds, "", `${figure(seconds / many.seconds)} times nuproof's time`);
} else {
  note("`coqc` is not installed, so the comparison with it is skipped.");
}
