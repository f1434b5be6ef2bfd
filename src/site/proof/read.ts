// The reader for a proof as a page has loaded it.
import { ProofReader } from "./decode.ts";
import type { PrintedProof, ProofData, Reader, TextRow } from "./format.ts";

function printedReader(data: PrintedProof): Reader {
  const textOf = (row: TextRow = []): string => row.map((line) => data.lines[line]).join("\n");
  return {
    data,
    step(index) {
      const [rule, , ...premises] = data.steps[index] as PrintedProof["steps"][number];
      return {
        rule: data.rules[rule] ?? "",
        premises: premises.map((distance) => index + distance),
        lemma: data.lemmas[index],
      };
    },
    meaningOf: (rule) => data.meanings[data.rules.indexOf(rule)],
    conclusion: (index) => textOf(data.steps[index]?.[1]),
    context: (index) => data.contexts[index],
    goal: (index) => ({ label: data.goals[index]?.label, text: textOf(data.goals[index]?.text) }),
  };
}

export function readerFor(data: ProofData | PrintedProof): Reader {
  return "lines" in data ? printedReader(data) : new ProofReader(data);
}
