// The language server on files of 1,000 theorems: from a change sent over the protocol to its diagnostics.
import { setTimeout as pause } from "node:timers/promises";
import { startEditor } from "../lsp/client.ts";
import { FAMILIES } from "../auto/first-order/families.ts";
import { figure, median, progress, scratch, table } from "./measure.ts";

const [THEOREMS, SERVERS, EDITS, KEYSTROKE_MS] = [1_000, 5, 11, 150];

const WORKLOADS: Record<string, (index: number) => string> = {
  "One step each": (i) => `theorem t${i} : {a${i}} ⊢ (λx:ν. x) a${i} ≡ a${i} by beta`,
  "Four tactics each": (i) =>
    `theorem t${i} : νn. λx${i}:ν. x${i} = n ≈ λx:ν. false\nproof\n  span [<n]\n  rel_lam y\n  cases y\n  all eval\nqed`,
  "`auto` on small goals": (i) =>
    `theorem t${i} : ${FAMILIES[["cycle", "secrets", "arity"][i % 3]](1 + (i % 4))} by auto`,
};

async function measure(theorem: (index: number) => string) {
  const editor = await startEditor(scratch);
  const milliseconds = async (name: string, change: () => void, problems: number) => {
    const start = performance.now();
    change();
    const found = await editor.diagnostics(name);
    if (found.length !== problems)
      throw new Error(`expected ${problems} problems: ${JSON.stringify(found[0])}`);
    return performance.now() - start;
  };
  await milliseconds("start.nup", () => editor.open("start.nup", theorem(0)), 0);
  const text = Array.from({ length: THEOREMS }, (_, index) => `${theorem(index)}\n`).join("");
  const first = await milliseconds("many.nup", () => editor.open("many.nup", text), 0);
  const edits: number[] = [];
  for (let round = 0; round < EDITS; round++) {
    const index = Math.floor((round * (THEOREMS - 1)) / (EDITS - 1));
    // Every other edit breaks its theorem, so the diagnostics show that the new text was checked.
    const isFaulty = round % 2 === 1;
    const edited = isFaulty ? `theorem t${index} : true ≡ true by unheard_of` : theorem(index + THEOREMS);
    const edit = { range: editor.rangeOf("many.nup", theorem(index)), newText: edited };
    await pause(KEYSTROKE_MS);
    edits.push(await milliseconds("many.nup", () => editor.apply("many.nup", [edit]), Math.ceil(round / 2)));
  }
  await editor.stop();
  return { first, firstEdit: edits[0], edit: median(edits) };
}

const row = table("Editing a file of 1,000 theorems", [
  "Theorems",
  "First check, ms",
  "First edit, ms",
  "Median edit, ms",
  "Share of the first check",
]);
for (const [name, theorem] of Object.entries(WORKLOADS)) {
  const runs = [];
  for (let run = 0; run < SERVERS; run++) {
    progress(`${name}: server ${run + 1} of ${SERVERS}`);
    runs.push(await measure(theorem));
  }
  const [first, firstEdit, edit] = (["first", "firstEdit", "edit"] as const).map((key) =>
    median(runs.map((run) => run[key])),
  );
  row(
    name,
    first,
    firstEdit,
    edit,
    `${figure((100 * firstEdit) / first)}%, then ${figure((100 * edit) / first)}%`,
  );
}
