// Prints a goal so that it reads back as itself, with no more types than that takes.
import { definitionOf } from "../derive/definitions.ts";
import type { Abbreviation } from "../derive/written-types.ts";
import type { Judgement, Name, Term } from "../kernel/index.ts";
import { BY_OWN_NAME, printJudgement, type Folding } from "../syntax/printer.ts";
import { asProblem } from "../syntax/problem.ts";
import { readJudgement } from "./read.ts";
import type { Definitions } from "./scope.ts";

/** A longer goal is not worth reading twice. */
const LONGEST = 20_000;

/** `folding`, and the definitions and abbreviations that it has folded so far. */
function recording(folding: Folding): [Folding, Definitions] {
  const [terms, types] = [new Map<string, Term | undefined>(), new Map<string, Abbreviation>()];
  const names = new Map<string, Name>();
  const noting: Folding = (item) => {
    const name = folding(item);
    if (name === undefined) return undefined;
    if (item.kind === "abbreviation") types.set(name, item);
    else {
      terms.set(name, definitionOf(item)?.body);
      for (const n of item.names.toArray()) names.set(n.label, n);
    }
    return name;
  };
  const among = <T>(
    known: ReadonlyMap<string, T>,
  ): { find(word: { text: string }): T | undefined; names(): [] } => ({
    find: ({ text }) => known.get(text),
    names: () => [],
  });
  return [noting, { ...among(terms), types: among(types), declaredName: ({ text }) => names.get(text) }];
}

function withTypeVariablesNumbered(text: string): string {
  const numbers = new Map<string, number>();
  return text.replace(/(?<=^|[ :([])'[^ ,.)\]]+/g, (label) => {
    numbers.set(label, numbers.get(label) ?? numbers.size);
    return `'${numbers.get(label) ?? 0}`;
  });
}

function print(judgement: Judgement, folding: Folding, asWritten: boolean): string {
  const [noting, definitions] = recording(folding);
  const explicit = printJudgement(judgement, noting, false, true);
  const full = printJudgement(judgement, folding);
  const readsBack = (text: string): boolean => {
    try {
      const read = readJudgement(text, { ...definitions, hasState: "logic" in judgement });
      const again = printJudgement(read, BY_OWN_NAME, false, true);
      return (
        printJudgement(read, BY_OWN_NAME) === full &&
        withTypeVariablesNumbered(again) === withTypeVariablesNumbered(explicit)
      );
    } catch (error) {
      asProblem(error, { start: 0, end: 0 });
      return false;
    }
  };
  const isLong = explicit.length > LONGEST || explicit.includes("…");
  const shorter = asWritten || isLong ? [printJudgement(judgement, noting, true), full] : [full];
  return shorter.find((text) => text === explicit || (text.length <= LONGEST && readsBack(text))) ?? explicit;
}

/** With the type of every binder, and those of the folded definitions if nothing else decides them. */
export function printGoal(judgement: Judgement, folding: Folding): string {
  return print(judgement, folding, false);
}

/** With the types that its author wrote. If a step has removed what decided one, as in `λx. true`, as `printGoal`. */
export function printAsWritten(judgement: Judgement, folding: Folding): string {
  return print(judgement, folding, true);
}
