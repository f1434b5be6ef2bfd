import { accepts, refuses } from "../scripts.ts";

/** A statement with its proof, and for a refused one the diagnostic's code and something that it must say. */
export type Row = [statement: string, proof: string, code?: string, message?: RegExp];

export function addRows(test: (name: string, body: () => unknown) => void, rows: Row[], prelude = "") {
  for (const [statement, proof, code, message] of rows) {
    const script = `${prelude}\ntheorem t : ${statement}\nproof\n${proof}\nqed`;
    const title = `${code ? "refuses" : "proves"} ${statement} by ${proof.replaceAll("\n", " ")}`;
    test(title, () => (code ? refuses(script, code, message) : accepts(script)));
  }
}
