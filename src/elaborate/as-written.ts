// Prints a goal with the types that its author wrote, and no others, if that still says the same.
import { definitionOf } from "../derive/definitions.ts";
import type { Abbreviation } from "../derive/written-types.ts";
import type { Judgement, Term } from "../kernel/index.ts";
import { BY_OWN_NAME, printJudgement, type Folding } from "../syntax/printer.ts";
import { asProblem } from "../syntax/problem.ts";
import { readJudgement } from "./read.ts";

/** A longer goal is not worth reading twice. */
const LONGEST = 20_000;

/** A step may remove what decided a type, as in `λx. true`. Then every binder shows its type. */
export function printAsWritten(judgement: Judgement, folding: Folding): string {
  const [terms, types] = [new Map<string, Term | undefined>(), new Map<string, Abbreviation>()];
  const noting: Folding = (item) => {
    const name = folding(item);
    if (name === undefined) return undefined;
    if (item.kind === "abbreviation") types.set(name, item);
    else terms.set(name, definitionOf(item)?.body);
    return name;
  };
  const full = printJudgement(judgement, folding);
  const written = full.length > LONGEST ? full : printJudgement(judgement, noting, true);
  if (written === full) return full;
  const among = <T>(
    known: ReadonlyMap<string, T>,
  ): { find(word: { text: string }): T | undefined; names(): [] } => ({
    find: ({ text }) => known.get(text),
    names: () => [],
  });
  try {
    const read = readJudgement(written, { ...among(terms), types: among(types) });
    return printJudgement(read, BY_OWN_NAME) === full ? written : full;
  } catch (error) {
    asProblem(error, { start: 0, end: 0 });
    return full;
  }
}
