// In a rule, a word that is not declared is a variable, so a slip of the pen changes the relation and is no error.
import { SUSPICIOUS } from "../../script/calculus.ts";
import { Problem, type Word } from "../../syntax/problem.ts";
import type { Binder } from "./terms.ts";
import { dataSortOf } from "./types.ts";

export interface RuleVariable {
  readonly binder: Binder;
  readonly word: Word;
  uses: number;
}

/** Two signs of a slip are enough: it occurs once, it is a word and not a letter, or it starts like a constant. */
export function warningFor({ binder, word, uses }: RuleVariable): Problem | undefined {
  const { text } = word;
  if (text.startsWith("_")) return undefined;
  const constants = (dataSortOf(binder.type)?.constructors ?? []).filter(({ bare }) => bare);
  const alike = constants.find(({ name }) => text.startsWith(name.toLowerCase()));
  const signs = [uses === 1, /^\p{L}{3}/u.test(text), alike !== undefined];
  if (signs.filter(Boolean).length < 2) return undefined;
  return new Problem(SUSPICIOUS, `\`${text}\` is a variable of this rule, so it stands for any value`, word, {
    notes: [
      ...(alike === undefined ? [] : [`Did you mean the constructor \`${alike.name}\`?`]),
      `If a variable is meant, call it \`_${text}\`.`,
    ],
  });
}
